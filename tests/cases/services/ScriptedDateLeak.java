// expect: leak
// options: --policy support/console.xml
// An object of a class with no model answers in turn.
import java.time.*;

public class Main {
    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        System.out.println(LocalDate.now().plusDays(1) + " " + secret() + " " + Duration.ofSeconds(5).toMillis());
    }
}
