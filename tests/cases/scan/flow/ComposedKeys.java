import java.util.Properties;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.env.Environment;

// A key may be made of constants, stand in a placeholder, or be a later argument.
public class ComposedKeys {
    interface Names { String WORD = "db.password", HOST = "db.host"; }

    @Value("${" + Names.WORD + "}") String first;
    @Value("${" + Names.HOST + "}") String second;

    void show(Environment environment, com.acme.Settings settings) {
        System.out.println(first); // leak
        System.out.println(second); // secure
        System.out.println(environment.resolvePlaceholders("${db.password}")); // leak
        System.out.println(environment.resolvePlaceholders("${db.host}")); // secure
        System.out.println(settings.get("db", "password")); // leak
        System.out.println(settings.get("db", "host")); // secure
    }

    static void compute(Properties first, Properties second) {
        System.out.println(first.compute("password", (key, value) -> value)); // leak
        System.out.println(second.compute("host", (key, value) -> value)); // secure
    }
}
