//| sinks = ["responses"]
import com.fasterxml.jackson.annotation.JsonRawValue;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.servlet.*;

// Spring wraps what a getter or a parameter's constructor throws. A response may be fetched, or named by a view.
@RestController
public class WrappedFailures {
    static class Broken {
        private String apiKey;

        public String getText() { throw new IllegalStateException(apiKey); }
    }

    static class Word {
        Word(String password) { throw new IllegalArgumentException(password); }
    }

    static class Printed {
        private String apiKey;

        @Override public String toString() { return apiKey; }
    }

    record Raw(@JsonRawValue Printed it) {}

    record Cooked(Printed it) {}

    @GetMapping("/a") Broken broken(@RequestParam Word word) { return new Broken(); }

    @GetMapping("/b") Raw raw() { return new Raw(new Printed()); } // leak

    @GetMapping("/c") Cooked cooked() { return new Cooked(new Printed()); } // secure

    @ExceptionHandler String unwritten(HttpMessageNotWritableException error) { return error.getMessage(); } // leak

    @ExceptionHandler String mismatch(MethodArgumentTypeMismatchException error) { return error.getMessage(); } // leak

    @ExceptionHandler String missing(NoHandlerFoundException error) { return error.getMessage(); } // secure

    void fetched(ServletRequestAttributes all, ModelAndView view, @MatrixVariable("password") String given) {
        all.getResponse().addHeader("key", given); // leak
        view.setViewName("redirect:/?key=" + given); // leak
    }
}
