// expect: leak
// options: --policy support/servlet.xml --entry App.handle
// Another address is another database.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:" + request.getParameter("n"));
        ResultSet rows = database.prepareStatement("select n from t").executeQuery();
        if (rows.next()) response.sendRedirect(rows.getString(1));
    }
}
