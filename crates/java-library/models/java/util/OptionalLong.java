package java.util;

import java.util.function.*;

public final class OptionalLong {
    private static final OptionalLong NONE = new OptionalLong(false, 0);

    private final boolean present;
    private final long value;

    private OptionalLong(boolean present, long value) {
        this.present = present;
        this.value = value;
    }

    public static OptionalLong empty() { return NONE; }
    public static OptionalLong of(long value) { return new OptionalLong(true, value); }

    public boolean isPresent() { return present; }
    public boolean isEmpty() { return !present; }
    public long orElse(long otherwise) { return present ? value : otherwise; }
    public long orElseGet(LongSupplier otherwise) { return present ? value : otherwise.getAsLong(); }
    public long orElseThrow() { return getAsLong(); }
    public int hashCode() { return present ? Long.hashCode(value) : 0; }
    public String toString() { return present ? "OptionalLong[" + value + "]" : "OptionalLong.empty"; }

    public long getAsLong() {
        if (!present) throw new NoSuchElementException("No value present");
        return value;
    }

    public void ifPresent(LongConsumer action) {
        if (present) action.accept(value);
    }

    public boolean equals(Object other) {
        if (!(other instanceof OptionalLong) || present != ((OptionalLong) other).present) return false;
        return !present || Long.compare(value, ((OptionalLong) other).value) == 0;
    }
}
