// A response that a library's getter gives has no known type.
//| sinks = ["responses"]
import javax.servlet.http.*;

public class FetchedResponses {
    void write(HttpServletRequest request, String user, String password) throws Exception {
        request.startAsync().getResponse().getWriter().print(password); // leak
    }

    void fail(com.acme.Exchange exchange, String user, String password) {
        exchange.response().sendError(400, password); // leak
        exchange.response().sendError(400, user); // secure
    }

    void trail(HttpServletResponse response, String password) {
        response.setTrailerFields(() -> java.util.Map.of("a", password)); // leak
    }
}
