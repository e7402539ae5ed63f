import java.io.File;
import java.text.SimpleDateFormat;
import java.util.Date;
import java.util.ListResourceBundle;
import java.util.concurrent.FutureTask;

// The code that a class inherits from a library uses what its overrides give, and hands them what it holds.
public class InheritedCode {
    private static class Labels extends ListResourceBundle {
        private final String text;

        Labels(String text) { this.text = text; }

        protected Object[][] getContents() { return new Object[][] {{"label", text}}; }
    }

    private static class Stamp extends Date {
        private final String text;

        Stamp(String text) { this.text = text; }

        public long getTime() { return text.length(); }

        public String toString() { return "a stamp"; }
    }

    private static class Worker extends Thread {
        private final String text;

        Worker(String text) { this.text = text; }

        public String text() { return text; }
    }

    static void give(String user, String password) {
        System.out.println(new Labels(password).getString("label")); // leak
        System.out.println(new Labels(user).getString("label")); // secure
        System.out.println(new SimpleDateFormat("SSS").format(new Stamp(password))); // leak
        System.out.println(new Worker(password).getName()); // secure
        System.out.println(new File("a") { public String getPath() { return password; } }); // leak
    }

    static void get(String user, String password) throws Exception {
        new FutureTask<Integer>(() -> Integer.parseInt(password)) {
            protected void setException(Throwable cause) { cause.printStackTrace(); } // leak
        }.run();
        new FutureTask<Integer>(() -> Integer.parseInt(user)) {
            protected void setException(Throwable cause) { cause.printStackTrace(); } // secure
        }.run();
        Class.forName(password, false, new ClassLoader() {
            protected Class<?> findClass(String name) {
                System.out.println(name); // leak
                return null;
            }
        });
    }

    static void fail(String password) {
        try {
            new ListResourceBundle() {
                protected Object[][] getContents() { return new Object[Integer.parseInt(password)][]; }
            }.getString("label");
        } catch (NumberFormatException e) {
            System.out.println(e.getMessage()); // leak
        }
    }
}
