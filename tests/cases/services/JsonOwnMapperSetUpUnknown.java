// expect: unknown
// options: --policy support/user-to-console.xml --entry App.run
// A method that is no entry may have set the mapper up.
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.*;

class App {
    static class User {
        private String name;
        @JsonIgnore private String password;
        public String getName() { return name; }
        public String getPassword() { return password; }
    }

    private final ObjectMapper mapper = new ObjectMapper();

    void start() { mapper.disable(MapperFeature.USE_ANNOTATIONS); }

    void run(User user) throws Exception {
        System.out.println(mapper.writeValueAsString(user));
    }
}
