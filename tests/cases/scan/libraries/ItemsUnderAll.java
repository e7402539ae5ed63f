//| flows = "all"
import java.util.*;

// A library throws for an item that is null or of the wrong class, and a secret may choose the item.
public class ItemsUnderAll {
    static void copied(String password) {
        List<String> all = new ArrayList<>();
        all.add(password.isEmpty() ? null : "a");
        try {
            List.copyOf(all);
        } catch (NullPointerException e) {
            System.out.println("empty"); // leak
        }
    }

    static void answered(String password) {
        try {
            Objects.requireNonNullElseGet(null, () -> password.isEmpty() ? null : "a");
        } catch (NullPointerException e) {
            System.out.println("empty"); // leak
        }
    }

    static void formatted(String password) {
        try {
            String.format("%d", password.isEmpty() ? "a" : 1);
        } catch (IllegalArgumentException e) {
            System.out.println("empty"); // leak
        }
    }

    static void harmless(String user) {
        List<String> all = new ArrayList<>();
        all.add(user.isEmpty() ? null : "a");
        try {
            List.copyOf(all);
        } catch (NullPointerException e) {
            System.out.println("empty"); // secure
        }
    }
}
