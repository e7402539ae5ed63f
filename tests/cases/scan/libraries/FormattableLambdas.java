import java.util.Formattable;

public class FormattableLambdas {
    static void run(String user, String password) {
        Formattable name = (out, flags, width, precision) -> out.format("%s", user);
        Formattable key = (out, flags, width, precision) -> out.format("%s", password);
        System.out.println(String.format("%s", name)); // secure
        System.out.println(String.format("%s", key)); // leak
        System.out.println(String.format("%s", (Formattable) (out, a, b, c) -> out.format(password))); // leak
    }
}
