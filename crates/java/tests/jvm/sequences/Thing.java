/** An element that notes each call on it, and may throw. Some are as ill-behaved as real programs' are. */
final class Thing implements Comparable<Thing> {
    /** Like a wrapper of NaN. */
    static final int NOT_EQUAL_TO_ITSELF = 5;

    /** Equal to another thing that has another hash code. */
    static final int BADLY_HASHED = 6;

    final int number;

    Thing(int number) { this.number = number; }

    private int value() { return number == BADLY_HASHED ? 0 : number == 7 ? 1 : number; }

    public boolean equals(Object other) {
        Dice.called("t" + number + ".equals(" + Dice.show(other) + ")");
        return other instanceof Thing thing && thing.value() == value() && number != NOT_EQUAL_TO_ITSELF;
    }

    public int hashCode() {
        Dice.called("t" + number + ".hashCode");
        return number == BADLY_HASHED ? 3 : value() % 3 * 8;
    }

    public int compareTo(Thing other) {
        if (!Dice.hasTree) Dice.called("t" + number + ".compareTo(" + Dice.show(other) + ")");
        return value() - other.value();
    }

    public String toString() {
        Dice.called("t" + number + ".toString");
        return "T" + number;
    }
}
