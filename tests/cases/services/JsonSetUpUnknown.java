// expect: unknown
// options: --policy support/console.xml
// A mapper that has been set up may take no notice of annotations.
import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.databind.*;
import java.util.*;

public class Main {
    static class Client {
        public String name = "broker";
        @JsonIgnore public String key = secret();
    }

    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        ObjectMapper mapper = new ObjectMapper();
        mapper.disable(MapperFeature.USE_ANNOTATIONS);
        System.out.println(mapper.writeValueAsString(new Client()));
    }
}
