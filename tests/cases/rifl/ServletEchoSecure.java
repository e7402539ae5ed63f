// expect: secure
// options: --policy support/servlet.xml --entry App.handle
// What a request holds is public unless the policy names it.
import javax.servlet.http.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        response.getWriter().println(request.getHeader("q"));
    }
}
