import com.google.common.util.concurrent.ThreadFactoryBuilder;

// A factory's name is that of its threads, and a property may be read as a number.
public class ThreadNames {
    static void start(String password) {
        new ThreadFactoryBuilder().setNameFormat(password).build().newThread(() -> {
            System.out.println(Thread.currentThread().getName()); // leak
            System.out.println(Thread.currentThread().isDaemon()); // secure
        }).start();
    }

    static void numbers() {
        System.out.println(Integer.getInteger("db.password")); // leak
        System.out.println(Integer.getInteger("db.port")); // secure
    }
}
