import com.codahale.metrics.MetricRegistry;

// A registry keeps the names and tags of its metrics.
public class Metrics {
    static void name(String user, String password) {
        System.out.println(MetricRegistry.name("logins", user)); // secure
        System.out.println(MetricRegistry.name("logins", password)); // leak
    }

    static void count(String user, String password) {
        MetricRegistry byUser = new MetricRegistry(), byWord = new MetricRegistry();
        byUser.counter(user).inc();
        byWord.counter(password).inc();
        System.out.println(byUser.getCounters()); // secure
        System.out.println(byWord.getCounters()); // leak
    }
}
