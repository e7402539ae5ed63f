import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.google.gson.*;

// What is registered for a class may write more of it than the mapper would.
public class RegisteredSerialisers {
    static class Printed {
        private String password;

        @Override public String toString() { return password; }
    }

    static class Adapted { transient String password; }

    static class Other { private transient String password; }

    static void configure(SimpleModule module, GsonBuilder builder) {
        module.addSerializer(Printed.class, ToStringSerializer.instance);
        builder.registerTypeAdapter(Adapted.class, (JsonSerializer<Adapted>) (it, type, context) -> new JsonPrimitive(it.password));
    }

    static void write(ObjectMapper mapper, Gson gson, Printed printed, Adapted adapted, Other other) throws Exception {
        System.out.println(mapper.writeValueAsString(printed)); // leak
        System.out.println(gson.toJson(adapted)); // leak
        System.out.println(mapper.writeValueAsString(other)); // secure
        System.out.println(gson.toJson(other)); // secure
    }
}
