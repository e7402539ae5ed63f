// expect: secure
// options: --policy support/instance-field.xml --entry Wallet.showFirst
// A collection in a field may have been filled before.
import java.util.ArrayList;
import java.util.List;

class Card {
    int pin, number;
}

class Wallet {
    private final List<Card> cards = new ArrayList<>();

    void showFirst() {
        System.out.println(cards.get(0).number);
    }
}
