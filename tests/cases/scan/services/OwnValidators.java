import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Valid;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.web.bind.annotation.PostMapping;

// A validator gets the places that have its constraint, and what it reports is in the errors.
public class OwnValidators {
    @Constraint(validatedBy = Strength.class) @interface Strong {}
    @Constraint(validatedBy = Spelling.class) @interface Spelt {}

    record Signup(@Spelt String user, @Strong String password) {}

    static class Strength implements ConstraintValidator<Strong, String> {
        public boolean isValid(String value, ConstraintValidatorContext context) {
            System.out.println(value); // leak
            context.buildConstraintViolationWithTemplate(value + " is weak").addConstraintViolation();
            return false;
        }
    }

    static class Spelling implements ConstraintValidator<Spelt, String> {
        public boolean isValid(String value, ConstraintValidatorContext context) {
            System.out.println(value); // secure
            return true;
        }
    }

    @PostMapping("/signup") void signup(@Valid Signup form, BindingResult errors) {
        System.out.println(errors.getFieldError().getDefaultMessage()); // leak
    }

    static void byHand(Errors first) {
        first.rejectValue("password", "weak");
        System.out.println(first); // leak
    }
}
