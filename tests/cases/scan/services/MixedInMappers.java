import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.ObjectMapper;

public class MixedInMappers {
    public static class Login {
        public String password;
    }

    abstract static class Hiding {
        @JsonIgnore String password;
    }

    private final ObjectMapper mapper = new ObjectMapper().addMixIn(Login.class, Hiding.class);

    public void show(Login login) throws Exception {
        System.out.println(mapper.writeValueAsString(login)); // secure
    }
}
