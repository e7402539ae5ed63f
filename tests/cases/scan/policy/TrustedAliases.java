//| [[release]]
//| result = "TrustedAliases.scrubbed"
//| [[release]]
//| result = "TrustedAliases.digest"
//| [[release]]
//| result = "TrustedAliases.initials"
import java.util.List;
import java.util.stream.Collectors;

// A trusted method may give an object that was there before, and a secret may be written to that later.
public class TrustedAliases {
    static StringBuilder scrubbed(StringBuilder line) {
        line.setLength(0);
        return line;
    }

    static byte[] digest(String text) { return bytes(text); }

    private static byte[] bytes(String text) { return text.getBytes(); }

    static List<String> initials(List<String> words) {
        return words.stream().map(it -> it.substring(0, 1)).collect(Collectors.toList());
    }

    static void later(String password) {
        StringBuilder first = new StringBuilder(), second = scrubbed(first);
        first.append(password);
        System.out.println(second); // leak
    }

    static void through(String password) {
        StringBuilder line = new StringBuilder();
        scrubbed(line).append(password);
        System.out.println(line); // leak
    }

    static void atOnce(String password) {
        System.out.println(scrubbed(new StringBuilder(password))); // secure
    }

    static void made(String password) {
        byte[] digest = digest(password);
        System.out.println(digest[0]); // secure
        List<String> initials = initials(List.of(password));
        System.out.println(initials); // secure
    }
}
