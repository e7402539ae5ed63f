// expect: secure
// options: --policy support/servlet.xml --entry App.handle
// A plain SELECT writes nothing.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:test");
        PreparedStatement count = database.prepareStatement("SELECT COUNT(*) FROM t WHERE n = ?");
        count.setString(1, request.getParameter("n"));
        count.executeQuery().next();
        count.close();
        ResultSet rows = database.prepareStatement("select n from t").executeQuery();
        if (rows.next()) response.sendRedirect(rows.getString(1));
    }
}
