//| sinks = ["responses"]
import jakarta.servlet.http.*;
import jakarta.ws.rs.ext.MessageBodyWriter;
import jakarta.ws.rs.sse.*;
import java.io.*;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.*;
import org.springframework.web.util.*;

// Any library that gets a response may write to it.
public class WrittenResponses {
    static class Login { String user, password; }

    static class Writing implements MessageBodyWriter<Login> {
        public void writeTo(Login login, OutputStream out) throws IOException {
            out.write(login.user.getBytes()); // secure
            out.write(login.password.getBytes()); // leak
        }
    }

    void cookie(HttpServletResponse response, String apiKey) {
        new CookieGenerator().addCookie(response, apiKey); // leak
    }

    void harmless(HttpServletResponse response, String user) {
        new CookieGenerator().addCookie(response, user); // secure
    }

    void wrapped(HttpServletResponse response, String apiKey) {
        new ContentCachingResponseWrapper(response).setHeader("key", apiKey); // leak
    }

    void reactive(ServerHttpResponse response, String apiKey) {
        response.getHeaders().add("key", apiKey); // leak
    }

    void exchange(ServerWebExchange exchange, String apiKey) {
        exchange.getResponse().addCookie(apiKey); // leak
    }

    void events(SseEventSink sink, Sse sse, String apiKey) {
        sink.send(sse.newEvent(apiKey)); // leak
    }

    void problem(ResponseStatusException error, String apiKey) {
        error.getBody().setProperty("key", apiKey); // leak
    }
}
