// expect: secure
// options: --policy support/servlet.xml --entry App.handle
// A bound value is not part of the text of a query.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:test");
        String name = request.getParameter("name");
        PreparedStatement query = database.prepareStatement("select * from t where n = ?");
        query.setString(1, name);
        query.executeQuery();
    }
}
