import java.util.logging.Logger;

// A filter that is a lambda gets each line, as one that is a class does.
public class FilterLambdas {
    static void run(Logger log, String password) {
        log.setFilter(record -> {
            System.out.println(record.getMessage()); // leak
            System.out.println("filtered"); // secure
            return false;
        });
        log.info(password); // leak
    }
}
