import com.acme.Marked;
import com.acme.Sensitive;
import java.util.List;
import java.util.Map;

// A mark on a type argument or on a `catch` makes the whole place secret.
public class MarksInTypes {
    Map<String, List<@Sensitive String>> cards;
    Map<String, List<@Marked String>> notes;

    void show(List<@Sensitive String> pins, List<@Marked String> names) {
        System.out.println(pins.get(0)); // leak
        System.out.println(names.get(0)); // secure
        System.out.println(cards); // leak
        System.out.println(notes); // secure
    }

    void open() {
        try {
            com.acme.Vault.open();
        } catch (@Sensitive IllegalStateException e) {
            System.out.println(e); // leak
        } catch (@Marked RuntimeException e) {
            System.out.println(e); // secure
        }
    }
}
