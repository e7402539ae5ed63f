// expect: secure
// options: --policy support/servlet.xml --entry App.handle
// The answer to a query depends on its values.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:test");
        PreparedStatement query = database.prepareStatement("select city from t where n = ?");
        query.setString(1, request.getHeader("name"));
        ResultSet rows = query.executeQuery();
        if (rows.next()) response.sendRedirect(rows.getString("city"));
    }
}
