import java.util.AbstractList;
import java.util.List;

// The library reads a collection of the project through the project's methods.
public class OwnIterables {
    static void join(String user, String password) {
        Iterable<String> names = () -> List.of(user).iterator();
        Iterable<String> words = () -> List.of(password).iterator();
        System.out.println(String.join(",", names)); // secure
        System.out.println(String.join(",", words)); // leak
        names.forEach(it -> System.out.println(it)); // secure
        words.forEach(it -> System.out.println(it)); // leak
    }

    static void loop(String user, String password) {
        List<String> names = new AbstractList<>() {
            @Override public String get(int index) { return user; }
            @Override public int size() { return 1; }
        };
        List<String> words = new AbstractList<>() {
            @Override public String get(int index) { return password; }
            @Override public int size() { return 1; }
        };
        for (String name : names) {
            System.out.println(name); // secure
        }
        for (String word : words) {
            System.out.println(word); // leak
        }
    }
}
