import java.util.*;
import javax.crypto.*;

// A copy of a sorted set has its comparator, and a wrapped key is the key.
public class CopiedOrders {
    static void copied(String password) {
        TreeSet<String> first = new TreeSet<>((a, b) -> {
            System.out.println(a); // leak
            return 0;
        });
        new TreeSet<>(first).add(password);
    }

    static void unsorted(String password) {
        TreeSet<String> first = new TreeSet<>((a, b) -> {
            System.out.println(a); // secure
            return 0;
        });
        new HashSet<>(first).add(password);
    }

    static void wrapped(Cipher cipher, KeyGenerator maker) throws Exception {
        System.out.println(Arrays.toString(cipher.wrap(maker.generateKey()))); // leak
    }
}
