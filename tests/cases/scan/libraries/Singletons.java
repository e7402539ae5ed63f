import com.acme.Clipboard;
import com.acme.Locales;

// Each read of a library's static field gives the same object.
public class Singletons {
    static void copy(String password) {
        Clipboard.INSTANCE.set(password);
    }

    static void show() {
        System.out.println(Clipboard.INSTANCE.get()); // leak
        System.out.println(Locales.INSTANCE.get()); // secure
    }
}
