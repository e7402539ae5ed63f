import java.io.*;

// A wrapper passes what it is given to the project's writer or stream.
public class OwnWriters {
    private static class Echo extends Writer {
        @Override public void write(char[] text, int from, int count) {
            System.out.println("writing"); // secure
            System.out.println(new String(text, from, count)); // leak
        }
        @Override public void flush() {}
        @Override public void close() {}
    }

    static void print(String password) {
        new PrintWriter(new Echo()).print(password);
    }

    static void stream(String user, String password) {
        new PrintStream(new OutputStream() {
            @Override public void write(int next) {
                System.out.println(next); // secure
            }
        }).println(user);
        new PrintStream(new OutputStream() {
            @Override public void write(int next) {
                System.out.println(next); // leak
            }
        }).println(password);
    }

    static void transfer(String user, byte[] password) throws IOException {
        new ByteArrayInputStream(password).transferTo(new OutputStream() {
            @Override public void write(int next) {
                System.out.println("a byte of " + user); // secure
                System.out.println(next); // leak
            }
        });
    }

    static void inherited(String user, String password) throws IOException {
        new FilterWriter(new StringWriter()) {
            @Override public void write(String text, int from, int count) {
                System.out.println("text of " + user); // secure
                System.out.println(text); // leak
            }
        }.write(password);
    }
}
