// expect: unknown
// options: --policy support/servlet.xml --entry App.handle
// An invalidated session throws.
import javax.servlet.http.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        HttpSession session = request.getSession();
        if (request.getParameter("n") == null) session.invalidate();
        try {
            session.getAttribute("a");
        } catch (IllegalStateException e) {
            response.sendRedirect("gone");
        }
    }
}
