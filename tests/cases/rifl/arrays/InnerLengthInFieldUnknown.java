// expect: unknown
// options: --policy ../support/byte-length.xml --entry App.run
// The arrays in the list have secret lengths.
import java.util.*;

class App {
    ArrayList<byte[]> keys;

    static void run(App app) {
        System.out.println(app.keys.get(0).length);
    }
}
