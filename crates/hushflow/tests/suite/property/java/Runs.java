import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Runs each class of a folder once for each secret, with static state of its own. */
public class Runs {
    public static void main(String[] names) throws Exception {
        URL[] folder = {Path.of("classes").toUri().toURL()};
        for (String name : names) {
            for (String secret : new String[] {"sesame", "Open-0123456789"}) {
                System.out.print("^^");
                try (URLClassLoader loader = new URLClassLoader(folder, null)) {
                    loader.loadClass(name).getMethod("run", String.class, int.class).invoke(null, secret, 1);
                }
            }
        }
    }
}
