//| [[secret]]
//| field = "LoggedMasks.Card.number"
//| [[release]]
//| of = "LoggedMasks.Card.number"
//| expression = "it.substring(it.length() - 4)"
//| when = "it.length() >= 16"
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

// A caller logs what a card's own methods, or a helper, make of its number.
public class LoggedMasks {
    private static final Logger log = LoggerFactory.getLogger(LoggedMasks.class);

    static class Card {
        private final String number;
        Card(String number) { this.number = number; }
        String getNumber() { return number; }
        String masked() { return Masks.last(number, 4); }
        String loose() { return Masks.last(number, 5); }
        String label() { return masked(); }
        @Override public String toString() { return "Card " + masked(); } // secure
    }

    static class GiftCard extends Card {
        GiftCard(String number) { super(number); }
        @Override String masked() { return "gift " + super.masked(); }
        @Override String label() { return loose(); }
    }

    static final class Masks {
        static String last(String digits, int count) {
            if (digits == null || digits.length() < 16) return "****";
            return "****" + digits.substring(digits.length() - count);
        }
    }

    public void charge(Card card, int cents) {
        log.info("charged {}", card.masked()); // secure
        log.info("charged {}", card.loose()); // leak
        log.info("charged {}", card.label()); // leak
    }

    public void helped(Card card) {
        log.info("card {}", Masks.last(card.getNumber(), 4)); // secure
        log.info("card {}", Masks.last(card.getNumber(), 5)); // leak
    }

    public void whole(Card card, String shop, int cents) {
        log.info("card {}", card); // secure
        log.info("card " + card); // secure
        log.info("{} pays {} to {}", card, cents, shop); // secure
    }

    // The logger does not call `toString()` here, so its guard excuses nothing.
    public void unprinted(Card card) {
        log.info("{}", card.getNumber().length() < 16, card); // leak
    }
}
