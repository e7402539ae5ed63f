// expect: secure
// options: --policy support/servlet.xml --entry App.handle
// A session lasts from one request to the next.
import javax.servlet.http.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        HttpSession session = request.getSession();
        response.sendRedirect((String) session.getAttribute("last"));
        session.setAttribute("last", request.getHeader("q"));
    }
}
