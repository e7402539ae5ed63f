// expect: unknown
// options: --policy support/servlet.xml --entry App.handle
// A flow through the database is suspected, but has no witness.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:test");
        database.createStatement().executeUpdate("update t set n = " + request.getParameter("n"));
        ResultSet rows = database.prepareStatement("select n from t").executeQuery();
        if (rows.next()) response.sendRedirect(rows.getString(1));
    }
}
