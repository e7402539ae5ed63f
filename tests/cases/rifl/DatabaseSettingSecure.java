// expect: secure
// options: --policy support/servlet.xml --entry App.handle
// A call with no model changes the answers only by what it knows.
import javax.servlet.http.*;
import java.sql.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Connection database = DriverManager.getConnection("jdbc:test");
        String name = request.getParameter("n");
        database.setSchema(request.getHeader("n"));
        ResultSet rows = database.prepareStatement("select n from t").executeQuery();
        if (rows.next()) response.sendRedirect(rows.getString(1));
    }
}
