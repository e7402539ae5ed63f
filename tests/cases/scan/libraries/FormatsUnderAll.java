//| flows = "all"
import com.fasterxml.jackson.databind.ObjectMapper;

// A format decides which arguments are asked for their text, and a mapper runs setters only if it is called.
public class FormatsUnderAll {
    static class Filled {
        public void setName(String name) { System.out.println("set"); } // leak
    }

    static void formatted(String password) {
        String.format(password, new Object() {
            @Override public String toString() {
                System.out.println("asked"); // leak
                return "";
            }
        });
    }

    static void constant(String user) {
        String.format(user, new Object() {
            @Override public String toString() {
                System.out.println("asked"); // secure
                return "";
            }
        });
    }

    static void read(ObjectMapper mapper, String password) throws Exception {
        if (password.isEmpty()) mapper.readValue("{}", Filled.class);
    }
}
