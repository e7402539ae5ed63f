package shop;

public class Card {
    private final String number;

    public Card(String number) {
        this.number = number;
    }

    public String number() {
        return number;
    }

    @Override
    public String toString() {
        if (number.length() < 16) return "****";
        return "****" + number.substring(number.length() - 4);
    }
}
