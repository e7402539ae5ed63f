// expect: unknown
// options: --policy support/servlet.xml --entry App.handle
// A query may write.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:test");
        PreparedStatement insert = database.prepareStatement("insert into t values (?) returning n");
        insert.setString(1, request.getParameter("n"));
        insert.executeQuery();
        ResultSet rows = database.prepareStatement("select n from t").executeQuery();
        if (rows.next()) response.sendRedirect(rows.getString(1));
    }
}
