import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;

// The errors of a form quote the values that its constraints reject, and their messages do not.
public class ValidationErrors {
    record Signup(@Size(min = 8) String password) {}
    record Login(@Size(min = 3) String user, @NotNull String password) {}
    record Team(List<@Valid Signup> members) {}
    record Guests(List<Signup> members) {}

    @PostMapping("/signup") void signup(@Valid @RequestBody Signup form, BindingResult errors) {
        System.out.println(errors); // leak
        System.out.println(errors.getAllErrors()); // leak
        System.out.println(errors.getErrorCount()); // secure
        System.out.println(errors.getAllErrors().stream().map(ObjectError::getDefaultMessage).toList()); // secure
        System.out.println(errors.getFieldValue("user")); // secure
        System.out.println(errors.getFieldValue("password")); // leak
        for (FieldError error : errors.getFieldErrors()) {
            System.out.println(error.getField() + ": " + error.getDefaultMessage()); // secure
            System.out.println("bad " + error); // leak
            System.out.println(error.getRejectedValue()); // leak
        }
    }

    @PostMapping("/login") void login(@Valid @RequestBody Login form, BindingResult errors) {
        System.out.println(errors.getAllErrors()); // secure
    }

    @PostMapping("/team") void team(@Valid @RequestBody Team form, BindingResult errors) {
        System.out.println(errors.getAllErrors()); // leak
    }

    @PostMapping("/guests") void guests(@Valid @RequestBody Guests form, BindingResult errors) {
        System.out.println(errors.getAllErrors()); // secure
    }
}
