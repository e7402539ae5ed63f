//| sinks = ["responses"]
import jakarta.validation.ConstraintViolationException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;

// A handler gets only the exceptions that its annotation names.
public class NamedExceptions {
    static class Missing extends RuntimeException {}

    @GetMapping("/pin") void pin(String password) { Integer.parseInt(password); } // secure

    @ExceptionHandler(Missing.class) String missing(RuntimeException e) { return e.getMessage(); } // secure

    @ExceptionHandler String invalid(ConstraintViolationException e) { return e.getMessage(); } // secure

    @ExceptionHandler String unbound(org.springframework.validation.BindException e) { return e.getMessage(); } // secure

    @ExceptionHandler({Missing.class, IllegalArgumentException.class})
    String wrong(RuntimeException e) { return e.getMessage(); } // leak
}
