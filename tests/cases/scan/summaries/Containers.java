import com.google.inject.Binder;
import com.google.inject.Injector;
import javax.cache.Cache;

// A container gives back what was bound, and a cache what was put.
public class Containers {
    static class Settings { String host, login; }

    static void bind(Binder binder, String host, String password) {
        Settings settings = new Settings();
        settings.host = host;
        settings.login = password;
        binder.bind(Settings.class).toInstance(settings);
    }

    static void show(Injector injector) {
        Settings settings = injector.getInstance(Settings.class);
        System.out.println(settings.host); // secure
        System.out.println(settings.login); // leak
    }

    static void remember(Cache<String, String> cache, String user, String password) {
        cache.put(user, password);
        System.out.println(cache.getName()); // secure
        System.out.println(cache.get(user)); // leak
    }
}
