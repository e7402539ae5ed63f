// expect: secure
// options: --policy ../support/environment-to-logs.xml
// warning: none
// A writer around a string is no output.
import java.io.*;

class App {
    public static void main(String[] args) throws Exception {
        PrintWriter out = new PrintWriter(new StringWriter());
        out.print(System.getenv("PW"));
        System.out.println("done");
    }
}
