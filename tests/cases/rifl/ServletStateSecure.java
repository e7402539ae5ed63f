// expect: secure
// options: --policy support/servlet.xml --entry App.handle
// Attributes and the text that is sent make neither of these calls fail.
import javax.servlet.http.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        HttpSession session = request.getSession();
        session.setAttribute("a", request.getParameter("n"));
        response.getWriter().write(request.getParameter("n"));
        try {
            session.getAttribute("a");
            response.getWriter();
        } catch (IllegalStateException e) {
            response.sendRedirect("failed");
        }
    }
}
