// expect: unknown
// options: --policy support/user-to-console.xml --entry App.run
// So may whoever calls a generated getter.
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.*;

@lombok.Getter
class App {
    static class User {
        private String name;
        @JsonIgnore private String password;
        public String getName() { return name; }
        public String getPassword() { return password; }
    }

    private final ObjectMapper mapper = new ObjectMapper();

    void run(User user) throws Exception {
        System.out.println(mapper.writeValueAsString(user));
    }
}
