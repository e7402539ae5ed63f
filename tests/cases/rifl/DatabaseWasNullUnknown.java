// expect: unknown
// options: --policy support/servlet.xml --entry App.handle
// `wasNull` tells which column was read.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:test");
        ResultSet rows = database.prepareStatement("select * from t").executeQuery();
        rows.getString(request.getParameter("n"));
        response.sendRedirect("" + rows.wasNull());
    }
}
