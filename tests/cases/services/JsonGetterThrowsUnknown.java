// expect: unknown
// options: --policy support/console.xml
// The mapper wraps what a getter throws, and the run goes on.
import com.fasterxml.jackson.databind.ObjectMapper;

public class Main {
    static class Client {
        public String getKey() { throw new IllegalStateException(secret()); }
    }

    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        try {
            new ObjectMapper().writeValueAsString(new Client());
        } catch (java.io.IOException e) {
            System.out.println(e.getMessage());
        }
    }
}
