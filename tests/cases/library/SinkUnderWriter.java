// expect: unknown
import java.io.*;

class SinkUnderWriter {
    static int secret() { return 0; }

    public static void main(String[] arguments) throws IOException {
        try (PrintWriter writer = new PrintWriter(new FileOutputStream("file"))) {
            writer.print(secret());
        }
    }
}
