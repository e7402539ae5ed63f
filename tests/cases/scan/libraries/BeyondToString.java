import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.google.common.base.Joiner;
import java.util.ArrayList;
import org.apache.logging.log4j.util.StringBuilderFormattable;

// Some printers ask an object for more than its `toString()`.
public class BeyondToString {
    record Masked(String text) {
        public String toString() { return "***"; }
    }

    record Failing(String text) {
        public String toString() {
            Integer.parseInt(text);
            return "***";
        }
    }

    static class Quiet extends ArrayList<String> {
        Quiet(String text) { add(text); }

        public String toString() { return "***"; }
    }

    record Appending(String text) implements StringBuilderFormattable {
        public void formatTo(StringBuilder line) { line.append(text); }

        public String toString() { return "***"; }
    }

    abstract static class Writing implements JsonSerializable {
        private final String text;

        Writing(String text) { this.text = text; }

        public void serialize(JsonGenerator out, SerializerProvider provider) { out.writeString(text); }
    }

    static void hash(String password) {
        System.out.printf("%h%n", new Masked(password)); // leak
        System.out.printf("%s has%n", new Masked(password)); // secure
        System.out.println("%-9H".formatted(new Masked(password))); // leak
    }

    static void walk(org.slf4j.Logger slf4j, org.apache.logging.log4j.Logger log4j, String password) {
        slf4j.info("{}", new Quiet(password)); // secure
        log4j.info("{}", new Quiet(password)); // leak
        log4j.info("{}", new Masked(password)); // secure
        log4j.info("{}", new Appending(password)); // leak
        slf4j.info(Joiner.on(",").join(new Quiet(password))); // leak
    }

    static void fail(org.slf4j.Logger log, String user, String password) {
        log.info("{}", new Failing(password)); // leak
        log.info("{}", new Failing(user)); // secure
    }

    static void write(String user, String password) throws Exception {
        System.out.println(new ObjectMapper().writeValueAsString(new Writing(password) {})); // leak
        System.out.println(new ObjectMapper().writeValueAsString(new Writing(user) {})); // secure
    }
}
