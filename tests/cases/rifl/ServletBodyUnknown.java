// expect: unknown
// options: --policy support/servlet.xml --entry App.handle
// A response has a writer or a stream, and not both.
import javax.servlet.http.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (request.getParameter("n") == null) response.getOutputStream();
        try {
            response.getWriter();
        } catch (IllegalStateException e) {
            response.sendRedirect("bytes");
        }
    }
}
