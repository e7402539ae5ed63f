// expect: unknown
// options: --policy support/line-to-out.xml --entry App.main
// A library that gets the reader may read a line from it.
import java.io.*;

class App {
    static void out(Object value) { }

    public static void main(String[] args) throws Exception {
        BufferedReader reader = new BufferedReader(new StringReader("a"));
        reader.readLine();
        out(Library.count(reader));
    }
}
