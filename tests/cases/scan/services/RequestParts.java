import jakarta.servlet.*;
import jakarta.servlet.http.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.*;

// Filters, interceptors and resolvers get what handlers throw, and handlers get what resolvers give.
@RestController
public class RequestParts {
    @interface Bearer {}

    private String apiKey;

    @GetMapping("/fail") void fail() { throw new AssertionError(apiKey); }

    @GetMapping("/token") void token(@Bearer String resolved, @RequestParam String given) {
        System.out.println(resolved); // leak
        System.out.println(given); // secure
    }

    @ExceptionHandler void wrapped(Exception error) { System.out.println(error.getMessage()); } // leak

    @ExceptionHandler void other(java.io.IOException error) { System.out.println(error.getMessage()); } // secure

    static class Resolver implements HandlerMethodArgumentResolver {
        public Object resolveArgument(HttpServletRequest request) { return request.getHeader("Authorization"); }
    }

    static class Watcher implements HandlerInterceptor {
        public void afterCompletion(HttpServletRequest request, HttpServletResponse response, Object handler, Exception error) {
            System.out.println(error); // leak
            System.out.println(request.getAttribute(RequestDispatcher.ERROR_MESSAGE)); // leak
            System.out.println(request.getRequestURI()); // secure
        }
    }

    HandlerExceptionResolver resolver() {
        return (request, response, handler, error) -> {
            System.out.println(error); // leak
            return null;
        };
    }

    void filter(ServletRequest request, ServletResponse response, FilterChain chain) {
        try {
            chain.doFilter(request, response);
        } catch (Exception e) {
            System.out.println(e); // leak
        }
    }
}
