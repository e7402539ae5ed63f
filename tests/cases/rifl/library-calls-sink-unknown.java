// expect: unknown
// options: --policy support/secret-to-write.xml --entry App.main
// The wrapper has no model, and writes to the stream inside it.
import java.io.*;

class App {
    static int secret() { return 0; }

    public static void main(String[] args) throws Exception {
        int pin = secret();
        new Wrapper(new ByteArrayOutputStream()).put(pin);
    }
}
