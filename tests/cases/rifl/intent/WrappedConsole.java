// expect: secure
// options: --policy ../support/environment-to-logs.xml
// warning: parameter 1 of `PrintWriter.print
// A writer around the console is an output too.
import java.io.*;

class App {
    public static void main(String[] args) throws Exception {
        PrintWriter out = new PrintWriter(System.out);
        out.print(System.getenv("PW"));
        out.flush();
        System.out.println("done");
    }
}
