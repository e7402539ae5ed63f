// expect: unknown
// options: --policy support/servlet.xml --entry App.handle
// A closed connection throws.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:test");
        if (request.getParameter("n") == null) database.close();
        try {
            database.createStatement();
        } catch (SQLException e) {
            response.sendRedirect("closed");
        }
    }
}
