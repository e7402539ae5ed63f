// expect: secure
// options: --policy support/line-to-out.xml --entry App.main
// This library never gets the reader.
import java.io.*;

class App {
    static void out(Object value) { }

    public static void main(String[] args) throws Exception {
        BufferedReader reader = new BufferedReader(new StringReader("a"));
        reader.readLine();
        out(Library.count("a"));
    }
}
