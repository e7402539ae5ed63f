package java.util;

import java.util.function.*;

public final class OptionalInt {
    private static final OptionalInt NONE = new OptionalInt(false, 0);

    private final boolean present;
    private final int value;

    private OptionalInt(boolean present, int value) {
        this.present = present;
        this.value = value;
    }

    public static OptionalInt empty() { return NONE; }
    public static OptionalInt of(int value) { return new OptionalInt(true, value); }

    public boolean isPresent() { return present; }
    public boolean isEmpty() { return !present; }
    public int orElse(int otherwise) { return present ? value : otherwise; }
    public int orElseGet(IntSupplier otherwise) { return present ? value : otherwise.getAsInt(); }
    public int orElseThrow() { return getAsInt(); }
    public int hashCode() { return present ? Integer.hashCode(value) : 0; }
    public String toString() { return present ? "OptionalInt[" + value + "]" : "OptionalInt.empty"; }

    public int getAsInt() {
        if (!present) throw new NoSuchElementException("No value present");
        return value;
    }

    public void ifPresent(IntConsumer action) {
        if (present) action.accept(value);
    }

    public boolean equals(Object other) {
        if (!(other instanceof OptionalInt) || present != ((OptionalInt) other).present) return false;
        return !present || Integer.compare(value, ((OptionalInt) other).value) == 0;
    }
}
