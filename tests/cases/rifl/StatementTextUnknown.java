// expect: unknown
// options: --policy support/servlet.xml --entry App.handle
// Some drivers show the bound values.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:test");
        PreparedStatement query = database.prepareStatement("select * from t where n = ?");
        query.setString(1, request.getParameter("n"));
        response.sendRedirect(query.toString());
    }
}
