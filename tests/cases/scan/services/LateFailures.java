// A handler of exceptions also gets what a future, a request's object and an interceptor throw.
//| sinks = ["responses"]
import jakarta.servlet.http.*;
import java.util.concurrent.CompletableFuture;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.HandlerInterceptor;

@RestController
public class LateFailures {
    private String apiKey;

    record Form(String password) {
        Form { if (password.isEmpty()) throw new IllegalArgumentException(password); }
    }

    static class Guard implements HandlerInterceptor {
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            throw new SecurityException(request.getHeader("Authorization"));
        }
    }

    @PostMapping void take(@RequestBody Form form) { }

    @GetMapping CompletableFuture<String> later() { return CompletableFuture.failedFuture(new IllegalStateException(apiKey)); }

    @ExceptionHandler String failed(IllegalStateException error) { return error.getMessage(); } // leak

    @ExceptionHandler String refused(IllegalArgumentException error) { return error.getMessage(); } // leak

    @ExceptionHandler String stopped(SecurityException error) { return error.getMessage(); } // leak

    @ExceptionHandler String other(Exception error) { return "failed"; } // secure
}
