import java.util.stream.Collectors;
import java.util.stream.Stream;

// A lazy callback throws where its result is asked for, not where it is given.
public class LazyExceptions {
    static void parse(String port, String password) {
        Stream<Integer> ports = Stream.of(port).map(Integer::parseInt);
        Stream<Integer> digits = Stream.of(password).map(Integer::parseInt);
        try {
            digits.toList();
        } catch (NumberFormatException e) {
            System.out.println(e.getMessage()); // leak
        }
        try {
            ports.toList();
        } catch (NumberFormatException e) {
            System.out.println(e.getMessage()); // secure
        }
    }

    static void group(String user, String password) {
        var byNumber = Collectors.groupingBy((String it) -> Integer.parseInt(password));
        try {
            Stream.of(user).collect(byNumber);
        } catch (NumberFormatException e) {
            System.out.println("cannot group " + user); // secure
            System.out.println(e.getMessage()); // leak
        }
    }

    static void initial(String user, String password) {
        ThreadLocal<Integer> number = ThreadLocal.withInitial(() -> Integer.parseInt(password));
        try {
            number.get();
        } catch (NumberFormatException e) {
            System.out.println("no number for " + user); // secure
            System.out.println(e.getMessage()); // leak
        }
    }
}
