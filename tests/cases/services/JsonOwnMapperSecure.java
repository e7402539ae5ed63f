// expect: secure
// options: --policy support/user-to-console.xml --entry App.run
// Nothing can set this mapper up, so it is plain in every state.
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

    void run(User user) throws Exception {
        System.out.println(mapper.writeValueAsString(user));
    }
}
