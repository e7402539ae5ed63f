import java.util.*;

/** The random choices of a sequence, and the notes of what an operation was given and what it called. */
final class Dice {
    enum Colour { RED, GREEN, BLUE, CYAN, PINK, GREY, TEAL, PLUM }

    enum Elements { NUMBERS, TEXTS, COLOURS, THINGS }

    static final class Failure extends RuntimeException {}

    private static final String[] WORDS = {"a", "b", "Aa", "BB", "q", "", "ab", "r"};
    private static final Thing[] THINGS = new Thing[8];

    static Elements elements;

    /** A tree's model compares other pairs than the real one, so comparing has no effects beside one. */
    static boolean hasTree;

    private static long state;
    private static String notes;
    private static boolean isListening;

    /** How many more calls back succeed, if it is not negative. */
    private static int fuse;

    static void start(int number) {
        state = number * 0x9e3779b97f4a7c15L;
        hasTree = false;
        elements = oneIn(2) ? Elements.THINGS : Elements.values()[below(3)];
        for (int i = 0; i < THINGS.length; i++) THINGS[i] = new Thing(i);
    }

    static int below(int bound) {
        state = (state ^ state >>> 29) * 6364136223846793005L + 1442695040888963407L;
        return (int) (state >>> 33) % bound;
    }

    static boolean oneIn(int odds) { return below(odds) == 0; }

    static void startOperation() {
        notes = "";
        isListening = true;
        fuse = oneIn(5) ? below(5) : -1;
    }

    static String endOperation() {
        isListening = false;
        return notes;
    }

    static void note(String what) { notes = notes + " " + what; }

    static void called(String what) {
        if (!isListening) return;
        note(what);
        if (fuse-- == 0) throw new Failure();
        if (below(300) == 0) Main.meddle();
    }

    /** The start of a lambda, which may also look at the collection that calls it, or change it. */
    static void callback(Object argument) {
        called("(" + show(argument) + ")");
        int choice = below(40);
        if (choice == 0) Main.meddle();
        if (choice < 32) return;
        isListening = false;
        Main.peek();
        isListening = true;
    }

    static int number(int least, int greatest) {
        int number = least + below(greatest - least + 1);
        note("" + number);
        return number;
    }

    static int index() { return oneIn(8) ? number(-1, 6) : number(0, 2); }

    static Object element() {
        if (!oneIn(14)) return present();
        note("null");
        return null;
    }

    static Object present() { return nth(below(8)); }

    static Object nth(int number) {
        Object element = switch (elements) {
            case NUMBERS -> Integer.valueOf(number * 9 - 4);
            case TEXTS -> WORDS[number];
            case COLOURS -> Colour.values()[number];
            case THINGS -> THINGS[number];
        };
        note(show(element));
        return element;
    }

    /** Up to five different objects. */
    static Object[] several() {
        Object[] all = new Object[below(6)];
        int first = below(8);
        int stride = 1 + 2 * below(4);
        for (int i = 0; i < all.length; i++) all[i] = nth((first + i * stride) % 8);
        return all;
    }

    /** The interpreter answers this without a table of interned strings. */
    static boolean isInterned(String text) { return new String(text).intern() == text; }

    /** Tells results apart, and calls nothing that takes notes. */
    static String show(Object value) {
        if (value instanceof Thing thing) return "t" + thing.number;
        if (value instanceof Map.Entry<?, ?> entry) return show(entry.getKey()) + "=" + show(entry.getValue());
        if (value instanceof Object[] array) {
            String text = "[";
            for (int i = 0; i < array.length; i++) text = text + show(array[i]) + " ";
            return text + "]";
        }
        return value instanceof Collection || value instanceof Map ? "a collection" : "" + value;
    }

    static String types(Object value) {
        return (value instanceof List ? "List " : "") + (value instanceof Set ? "Set " : "")
                + (value instanceof RandomAccess ? "RandomAccess " : "") + (value instanceof Queue ? "Queue " : "")
                + (value instanceof java.io.Serializable ? "Serializable " : "")
                + (value instanceof Cloneable ? "Cloneable " : "");
    }
}
