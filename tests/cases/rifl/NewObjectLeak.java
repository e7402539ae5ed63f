// expect: leak
// options: --policy support/instance-field.xml
// A source field of a new object is secret, whatever its constructor says.
class Card {
    final int pin, number;

    Card(int pin, int number) {
        this.pin = pin;
        this.number = number;
    }

    public static void main(String[] args) {
        System.out.println(new Card(1234, 55).pin);
    }
}
