// expect: secure
// options: --policy support/secret-to-write.xml --entry App.main
// All that the wrapper knows is public.
import java.io.*;

class App {
    static int secret() { return 0; }

    public static void main(String[] args) throws Exception {
        int pin = secret();
        new Wrapper(new ByteArrayOutputStream()).put(7);
    }
}
