import java.util.function.Consumer;
import java.util.function.Function;

// A function from outside may pass on its arguments, and keeps nothing for the next call.
public class OutsideFunctions {
    public static void encode(Function<String, String> encoder, String user, String password) {
        System.out.println(encoder.apply(password)); // leak
        System.out.println(encoder.apply(user)); // secure
    }

    public static void format(Function<String, String> formatter, String password) {
        System.out.println(formatter.apply(password)); // leak
    }

    public static void trimmed(String password) {
        format(String::trim, password);
    }

    // Outside code may run a function that it is given.
    public static void register(Consumer<Runnable> hooks, String user, String password) {
        hooks.accept(() -> System.out.println(user)); // secure
        hooks.accept(() -> System.out.println(password)); // leak
    }
}
