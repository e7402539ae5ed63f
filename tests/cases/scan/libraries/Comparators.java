import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

// A comparator runs its key extractor, and its answer depends on the keys alone.
public class Comparators {
    record Account(String name, String password) {}

    static void compare(String user, String password) {
        Comparator<String> byLength = Comparator.comparingInt(String::length);
        System.out.println(byLength.compare(password, "admin")); // leak
        System.out.println(Comparator.comparingInt(String::length).compare(user, "admin")); // secure
    }

    static void byField(Account first, Account second) {
        System.out.println(Comparator.comparing(Account::name).compare(first, second)); // secure
        System.out.println(Comparator.comparing(Account::password).compare(first, second)); // leak
    }

    static void sort(String user, String password) {
        List<Account> accounts = Arrays.asList(new Account(user, password), new Account("guest", ""));
        accounts.sort(Comparator.comparing((Account it) -> {
            System.out.println("ranking " + it.name()); // secure
            System.out.println("ranking " + it.password()); // leak
            return it.name();
        }).reversed());
    }
}
