package samples;

import fixtures.*;
import java.util.*;
import javax.validation.ConstraintValidatorContext;
import javax.validation.ConstraintViolation;
import javax.validation.ConstraintViolationException;
import javax.validation.Validator;
import javax.validation.executable.ExecutableValidator;
import org.springframework.validation.*;

/** Hibernate Validator, and the errors of Spring's binder. */
class Validation {
    static BindException rejection(String s) { BindException all = new BindException(new Note(s), "a"); all.rejectValue("text", "a"); all.reject("a"); return all; }
    static BindingResult complaint(String s) { BindingResult all = new BeanPropertyBindingResult(new Note("12"), "a"); all.rejectValue("text", "a", s); all.reject("a", s); return all; }
    static BindingResult bound(String s) { BindingResult all = new BeanPropertyBindingResult(new Note(s), "a"); all.rejectValue("text", "a"); return all; }
    static FieldError fieldError(String s) { return new FieldError("a", "text", s, false, null, null, "a"); }
    static ObjectError objectError(String s) { return new ObjectError("a", new String[] {s}, new Object[] {s}, s); }
    @For("validation\\.") static String property(String s) { return "text"; }
    static Validator validator(String s) { return Handles.validator(); }
    static ConstraintViolation violation(String s) { Row row = new Row(); row.text = s; Validator checks = Handles.validator(); return checks.validate(row).iterator().next(); }
    static ConstraintViolationException violations(String s) { Row row = new Row(); row.text = s; Validator checks = Handles.validator(); return new ConstraintViolationException(checks.validate(row)); }
    @For("Validator.validate") static Row invalid(String s) { Row row = new Row(); row.text = s; return row; }
    @For("Validator.validateValue") static Class rowType(String s) { return Row.class; }
    @Only("Validator.validate") static Class<?>[] groups(String s) { return new Class<?>[0]; }
    static ConstraintValidatorContext context(String s) { return new org.hibernate.validator.internal.engine.constraintvalidation.ConstraintValidatorContextImpl(null, null, org.hibernate.validator.internal.engine.path.PathImpl.createRootPath(), Handles.validator().getConstraintsForClass(Row.class).getConstraintsForProperty("text").getConstraintDescriptors().iterator().next()); }

    static Object see(Errors it) { return it.getAllErrors(); }

    @Runs("Validator validateParameters validateReturnValue validateConstructorParameters") static Object parameters(String s) throws Exception { ExecutableValidator checks = Handles.validator().forExecutables(); checks.validateReturnValue(new Note(), Note.class.getMethod("getText"), s); checks.validateConstructorParameters(Note.class.getConstructor(String.class), new Object[] {s}); Set<ConstraintViolation<Row>> all = checks.validateParameters(new Row(), Row.class.getMethod("check", String.class), new Object[] {s}); return all.iterator().next().getExecutableParameters()[0]; }
}
