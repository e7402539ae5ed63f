// expect: leak
// options: --policy support/user-to-console.xml --entry App.run
// A generated getter makes a private field a property.
import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.persistence.*;
import java.util.UUID;
import lombok.Getter;

class App {
    enum Role { USER, ADMIN }

    @Getter
    static class Address {
        private String city;
    }

    @Entity @Getter @JsonInclude(JsonInclude.Include.NON_NULL)
    static class User {
        @Id private Long id;
        private String password;
        private Role role;
        private Address address;
        private UUID key;
    }

    private static final ObjectMapper MAPPER = new ObjectMapper();

    static void run(User user) throws Exception {
        System.out.println(MAPPER.writeValueAsString(user));
    }
}
