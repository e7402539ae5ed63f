import java.time.*;
import java.util.*;
import java.util.concurrent.*;

// A date runs its adjuster, a view orders its array, and a pool keeps its size.
public class TimesAndViews {
    static void adjusted(LocalDate date, String user, String password) {
        System.out.println(date.with(it -> it.plus(Period.ofDays(password.length())))); // leak
        System.out.println(date.plusDays(user.length())); // secure
    }

    static void rotated(String user, String password) {
        String[] secret = {"a", "b"}, open = {"a", "b"};
        Collections.rotate(Arrays.asList(secret), password.length());
        Collections.rotate(Arrays.asList(open), user.length());
        System.out.println(secret[0]); // leak
        System.out.println(open[0]); // secure
    }

    static void pooled(String password) {
        System.out.println(((ThreadPoolExecutor) Executors.newFixedThreadPool(password.length() + 1)).getCorePoolSize()); // leak
    }
}
