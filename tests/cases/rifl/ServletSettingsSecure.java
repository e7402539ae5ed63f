// expect: secure
// options: --policy support/servlet.xml --entry App.handle
// A servlet has a configuration from the start.
import javax.servlet.http.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        String home = getServletContext().getInitParameter("home");
        response.sendRedirect(getInitParameter("base") + home);
    }
}
