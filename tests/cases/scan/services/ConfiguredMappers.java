//| sinks = ["responses"]
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.*;
import org.springframework.web.bind.annotation.GetMapping;

// A mapper's settings, a registered serialiser and a namesake of `@JsonIgnore` all show more.
public class ConfiguredMappers {
    static class Private { private String password; }
    static class Ignored { @com.fasterxml.jackson.annotation.JsonIgnore private String password; }
    static class Mistaken { @net.minidev.json.annotate.JsonIgnore public String password; }
    static class Custom { @com.fasterxml.jackson.annotation.JsonIgnore private String password; }
    static class Writer extends JsonSerializer<Custom> {
        @Override public void serialize(Custom value, JsonGenerator out, SerializerProvider all) { out.writeString(value.password); }
    }

    static void configure(ObjectMapper mapper) { mapper.setVisibility(PropertyAccessor.FIELD, Visibility.ANY); }

    @GetMapping Private first(Private it) { return it; } // leak
    @GetMapping Ignored second(Ignored it) { return it; } // secure
    @GetMapping Mistaken third(Mistaken it) { return it; } // leak
    @GetMapping Custom fourth(Custom it) { return it; } // leak
}
