// expect: secure
// options: --policy support/instance-field.xml --entry Card.help
// A receiver is made by its constructor.
class Card {
    private int pin;
    private final int hint = 4;

    void help() {
        System.out.println(hint);
    }
}
