// expect: leak
// options: --policy support/static-field.xml
// A source that is a collection has secret content.
import java.util.*;

class App {
    static List<String> pin = new ArrayList<>(), other = new ArrayList<>();

    public static void main(String[] args) {
        System.out.println(pin.size());
    }
}
