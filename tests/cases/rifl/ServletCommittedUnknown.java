// expect: unknown
// options: --policy support/servlet.xml --entry App.handle
// A long text commits the response.
import javax.servlet.http.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        response.getWriter().write(request.getParameter("n"));
        try {
            response.sendError(404);
        } catch (IllegalStateException e) {
            response.sendRedirect("late");
        }
    }
}
