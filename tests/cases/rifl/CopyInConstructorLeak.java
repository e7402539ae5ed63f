// expect: leak
// options: --policy support/instance-field.xml --entry Card.help
// A receiver is made by its constructor.
class Card {
    private int pin;
    private final int hint = pin % 10;

    void help() {
        System.out.println(hint);
    }
}
