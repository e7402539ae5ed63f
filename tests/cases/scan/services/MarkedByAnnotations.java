import jakarta.validation.*;
import jakarta.validation.constraints.Size;
import org.mapstruct.*;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.cache.annotation.Cacheable;

// An annotation may stand on another, in a list or on a class, and may have a constant or code for its text.
public class MarkedByAnnotations {
    static final String QUOTING = "not ${validatedValue}";
    static String apiKey;

    @Value("${db.password}") @interface Database {}

    @Value("${db.user}") @interface Owner {}

    record Form(@Size.List(@Size(min = 8, message = QUOTING)) String password) {}

    record Note(String text) {}

    @Mapper interface Notes {
        @Mapping(target = "text", expression = "java(MarkedByAnnotations.apiKey)") Note keyed(Note note);

        @Mapping(target = "text", expression = "java(MarkedByAnnotations.QUOTING)") Note fixed(Note note);
    }

    @Cacheable("notes")
    static class Cached {
        public String first(String text) { return text; }

        public String second() { return "none"; }
    }

    @Database String injected;
    @Owner String user;

    void run(Notes notes, Cached cached, ConstraintViolation<Form> violation) {
        System.out.println(injected); // leak
        System.out.println(user); // secure
        System.out.println(violation.getMessage()); // leak
        System.out.println(notes.keyed(null).text()); // leak
        System.out.println(notes.fixed(null).text()); // secure
        cached.first(apiKey);
        System.out.println(cached.second()); // leak
    }
}
