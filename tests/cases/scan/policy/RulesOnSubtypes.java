//| [[secret]]
//| key = "^db\\."
//| [[secret]]
//| result = "java.security.SecureRandom.nextLong"
//| [[sink]]
//| call = "java.io.FileWriter.write"
//| [[release]]
//| result = "RulesOnSubtypes.parsed"
import java.io.*;
import java.util.*;
import java.util.stream.Stream;

// A rule holds for a key that starts so, and for a call through a supertype. It trusts no later exception.
public class RulesOnSubtypes {
    static Stream<Integer> parsed(String text) { return Stream.of(text).map(Integer::parseInt); }

    static void run(Random random, Writer out, String name, String password) throws IOException {
        System.out.println(System.getProperty("db." + name)); // leak
        System.out.println(System.getProperty("app." + name)); // secure
        System.out.println(random.nextLong()); // leak
        System.out.println(random.nextInt()); // secure
        out.write(password); // leak
    }

    static void later(String password) {
        Stream<Integer> numbers = parsed(password);
        try {
            System.out.println(numbers.toList()); // secure
        } catch (NumberFormatException e) {
            System.out.println(e); // leak
        }
    }
}
