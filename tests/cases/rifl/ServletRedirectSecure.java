// expect: secure
// options: --policy support/servlet.xml --entry App.handle
// A cookie holds what it is given.
import javax.servlet.http.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        Cookie cookie = new Cookie("next", request.getParameter("next"));
        response.sendRedirect(cookie.getName());
    }
}
