// expect: secure
// options: --policy support/servlet.xml --entry App.handle
// Attributes are kept by name.
import javax.servlet.http.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        request.setAttribute("a", request.getParameter("q"));
        request.setAttribute("b", "fixed");
        response.sendRedirect((String) request.getAttribute("b"));
    }
}
