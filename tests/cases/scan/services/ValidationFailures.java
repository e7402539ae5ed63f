import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

// The exception for an invalid body quotes the rejected value, and goes to the nearest handler.
public class ValidationFailures {
    record Signup(@Size(min = 8) String password) {}

    @PostMapping("/signup") void signup(@Valid @RequestBody Signup form) {}

    static class Particular {
        @ExceptionHandler void invalid(MethodArgumentNotValidException e) {
            System.out.println(e.getMessage()); // leak
            e.getBindingResult().getAllErrors().forEach(error -> {
                System.out.println(((FieldError) error).getField() + error.getDefaultMessage()); // secure
                System.out.println(((FieldError) error).getRejectedValue()); // leak
            });
        }

        @ExceptionHandler void violated(ConstraintViolationException e) {
            System.out.println(e.getMessage()); // secure
            for (ConstraintViolation<?> violation : e.getConstraintViolations()) {
                System.out.println(violation.getPropertyPath() + violation.getMessage()); // secure
                System.out.println(violation.getInvalidValue()); // leak
            }
        }

        @ExceptionHandler(Exception.class) void other(Exception e) {
            e.printStackTrace(); // secure
        }
    }

    static class General {
        @ExceptionHandler(Exception.class) void any(Exception e) {
            e.printStackTrace(); // leak
        }

        @ExceptionHandler void unchecked(RuntimeException e) {
            e.printStackTrace(); // secure
        }
    }

    static class Inheriting extends ResponseEntityExceptionHandler {
        @ExceptionHandler(Exception.class) void other(Exception e) {
            e.printStackTrace(); // secure
        }
    }
}
