// expect: leak
// options: --policy support/function.xml
// A collection shows its elements.
import java.util.ArrayList;
import java.util.List;

class App {
    static List<String> run(String secret) {
        List<String> lines = new ArrayList<>();
        lines.add(secret);
        lines.add(0, "hidden");
        return lines;
    }
}
