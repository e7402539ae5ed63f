//| [[release]]
//| result = "TrustedAndKept.kept"
//| [[release]]
//| result = "TrustedAndKept.printer"
//| [[release]]
//| result = "TrustedAndKept.copy"
//| [[release]]
//| result = "TrustedAndKept.Base.mask"
//| [[secret]]
//| result = "TrustedAndKept.Vault.get"
import java.util.*;
import java.util.function.*;

// A trusted method's new object stays itself if it is kept or has code. A rule covers overrides, and no namesakes.
public class TrustedAndKept {
    static class Box { String text; Box(String text) { this.text = text; } }

    static class Base { static String mask(String text) { return "***"; } }

    static class Hiding extends Base { static String mask(String text) { return text; } }

    interface Vault extends Supplier<String> { String get(); }

    private static Box last;

    static Box kept() { return last = new Box(""); }

    record Start(String text) {}

    static Start copy(String text) { return new Start(text.substring(0, 1)); }

    static Consumer<String> printer() { return it -> System.out.println(it); } // leak

    static void run(Vault vault, String password) {
        Box box = kept();
        last.text = password;
        printer().accept(password);
        System.out.println(box.text); // leak
        Start start = copy(password);
        System.out.println(start.text()); // secure
        System.out.println(Hiding.mask(password)); // leak
        System.out.println(Base.mask(password)); // secure
        System.out.println(Optional.<String>empty().orElseGet(vault)); // leak
    }
}
