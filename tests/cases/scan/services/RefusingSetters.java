import org.apache.logging.log4j.message.*;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.PostMapping;

// The errors of a form have what its setters throw. A logger's factory of messages writes the line.
public class RefusingSetters {
    static class Strict { public void setPassword(String password) { throw new IllegalArgumentException(password); } }

    static class Quiet { public void setPassword(String password) { throw new IllegalArgumentException("short"); } }

    static class Signing extends AbstractMessageFactory {
        String apiKey;

        public Message newMessage(String text, Object... values) { return new SimpleMessage(apiKey + text); } // leak
    }

    @PostMapping("/strict") void strict(Strict form, BindingResult errors) { System.out.println(errors); } // leak

    @PostMapping("/quiet") void quiet(Quiet form, BindingResult errors) { System.out.println(errors); } // secure
}
