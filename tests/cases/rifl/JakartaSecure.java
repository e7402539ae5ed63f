// expect: secure
// options: --policy support/jakarta.xml --entry App.handle
// The servlet API is also known by its newer name.
import jakarta.servlet.http.*;

class App extends HttpServlet {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        response.setHeader("ETag", request.getHeader("tag"));
    }
}
