import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;

// A comparator throws where the set is used, under whatever type.
public class SortedAsPlain {
    static void run(String user, String password) {
        Set<String> keys = new TreeSet<>(Comparator.comparing((String it) -> Integer.parseInt(it)));
        Set<String> names = new TreeSet<>(Comparator.comparing((String it) -> Long.parseLong(it)));
        try {
            keys.add(password);
        } catch (NumberFormatException e) {
            System.out.println(e.getMessage()); // leak
        }
        try {
            names.add(user);
        } catch (NumberFormatException e) {
            System.out.println(e.getMessage()); // secure
        }
    }
}
