//| [[secret]]
//| field = "UnguardedMask.number"
//| [[release]]
//| of = "UnguardedMask.number"
//| expression = "it.substring(it.length() - 4)"
import com.acme.Orders;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

// A number that is too short for the release is too short for the mask, which then throws.
public record UnguardedMask(String holder, String number) {
    private static final Logger log = LoggerFactory.getLogger(UnguardedMask.class);

    String last(int count) { return number.substring(number.length() - count); }

    @Override public String toString() { return "%s ****%s".formatted(holder, last(4)); } // secure

    public static void show(UnguardedMask card) {
        log.info("{}", card.last(4)); // secure
        log.info("{} for {}", card.last(4), Orders.current()); // secure
        log.info("{}", card.last(5)); // leak
    }

    public static void shorter(UnguardedMask card) {
        log.info("{}", card.last(3)); // leak
    }
}
