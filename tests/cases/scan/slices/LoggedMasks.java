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

    static final class Audit {
        private final Card card;
        Audit(Card card) { this.card = card; }
        @Override public String toString() { return card.loose(); } // leak
    }

    public void beside(Card card, java.util.UUID order, java.math.BigDecimal sum, Audit audit) {
        log.info("{} for {}", card.masked(), order); // secure
        log.info("{} for {} of {}", card.masked(), order, sum); // secure
        log.info(card.masked() + sum); // secure
        log.info("{} for {}", card.masked(), audit); // leak
        log.info("{} for {} of {}", card.masked(), order, audit); // leak
        log.info(card.masked() + audit); // leak
    }

    public void caused(Card card, java.io.IOException cause) {
        log.warn("declined {}", card.masked(), cause); // secure
    }

    static final class Declined extends RuntimeException {
        Declined(Card card) { super("declined", new IllegalStateException(card.loose())); } // leak
        @Override public String toString() { return "declined"; } // secure
    }

    public void failed(Declined failure) {
        log.warn("failed", failure); // leak
    }

    // The logger does not call `toString()` here, so its guard excuses nothing.
    public void unprinted(Card card) {
        log.info("{}", card.getNumber().length() < 16, card); // leak
    }
}
