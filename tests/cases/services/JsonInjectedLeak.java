// expect: leak
// options: --policy support/user-to-console.xml --entry App.run --effort=0.1
// A mapper that is injected may be a plain one.
import com.fasterxml.jackson.databind.ObjectMapper;

class App {
    static class User {
        public String name, password;
    }

    private final ObjectMapper mapper;

    App(ObjectMapper mapper) { this.mapper = mapper; }

    void run(User user) throws Exception { System.out.println(mapper.writeValueAsString(user)); }
}
