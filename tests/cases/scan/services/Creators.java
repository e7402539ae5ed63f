import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Map;

// A mapper gives what it reads to the code of the class that it is asked for, and of its fields' classes.
public class Creators {
    static class Login {
        Address address;

        @JsonCreator Login(@JsonProperty("word") String word) {
            System.out.println(word); // leak
        }
    }

    static class Address {
        public void setTown(String town) {
            System.out.println(town); // leak
        }
    }

    static class Profile {
        @JsonCreator Profile(@JsonProperty("name") String name) {
            System.out.println(name); // secure
        }
    }

    static void read(ObjectMapper mapper, String user, String password) {
        mapper.convertValue(Map.of("word", password, "address", Map.of("town", password)), Login.class);
        mapper.convertValue(Map.of("name", user), Profile.class);
    }
}
