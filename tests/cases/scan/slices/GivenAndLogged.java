//| [[secret]]
//| field = "GivenAndLogged.Card.number"
//| [[release]]
//| of = "GivenAndLogged.Card.number"
//| expression = "it.substring(0, 1)"
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

public class GivenAndLogged {
    private static final Logger log = LoggerFactory.getLogger(GivenAndLogged.class);

    public static final class Card {
        String number;
    }

    public static final class Form {
        String password;

        public String toString() { // leak
            return "" + password;
        }
    }

    // No search guesses the label, so only the slice speaks of these lines.
    public static final class Undo {
        Form form;
        String label;
        String secret;

        public String toString() { // secure
            if (label.hashCode() * 31 + label.length() == 987654321) form.password = secret;
            return "undo";
        }
    }

    public void alone(Form form) {
        form.password = "***";
        log.info("{}", form); // secure
    }

    public void undone(Form form, Undo undo) {
        form.password = "***";
        log.info("{} {}", undo, form); // leak
    }
}
