import com.acme.Templates;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.*;

// A library may write to an argument, and to what an argument holds.
public class WrittenArguments {
    static void position(String amount, String password) {
        ParsePosition first = new ParsePosition(0), second = new ParsePosition(0);
        NumberFormat.getInstance().parse(amount, first);
        NumberFormat.getInstance().parse(password, second);
        System.out.println(first.getIndex()); // secure
        System.out.println(second.getIndex()); // leak
    }

    static void statistics(String user, String password) {
        IntSummaryStatistics ofUser = new IntSummaryStatistics(), ofWord = new IntSummaryStatistics();
        user.chars().forEach(ofUser);
        password.chars().forEach(ofWord);
        System.out.println(ofUser); // secure
        System.out.println(ofWord); // leak
    }

    static void nested(String user, String password) {
        List<String> names = new ArrayList<>(), words = new ArrayList<>();
        Templates.fill(Map.of("lines", names), user);
        Templates.fill(Map.of("lines", words), password);
        System.out.println(names); // secure
        System.out.println(words); // leak
    }
}
