// expect: unknown
// options: --policy support/servlet.xml --entry App.handle
// A call with no model may change the answers.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:test");
        database.setSchema(request.getParameter("n"));
        ResultSet rows = database.prepareStatement("select n from t").executeQuery();
        if (rows.next()) response.sendRedirect(rows.getString(1));
    }
}
