// expect: leak
class EnumInitialised {
    enum Colour {
        RED;

        static { show(1); }
    }

    static boolean secret() { return false; }

    static void show(int value) {}

    public static void main(String[] arguments) {
        if (secret()) java.util.EnumSet.noneOf(Colour.class);
    }
}
