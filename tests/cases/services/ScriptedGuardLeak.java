// expect: leak
// options: --policy support/console.xml
// A scripted answer may lead to the sink.
import com.example.Flags;

public class Main {
    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) throws Exception {
        if (Flags.isOn("debug")) System.out.println(Flags.prefix() + secret());
    }
}
