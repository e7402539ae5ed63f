package java.util;

import java.util.function.*;

public final class OptionalDouble {
    private static final OptionalDouble NONE = new OptionalDouble(false, 0);

    private final boolean present;
    private final double value;

    private OptionalDouble(boolean present, double value) {
        this.present = present;
        this.value = value;
    }

    public static OptionalDouble empty() { return NONE; }
    public static OptionalDouble of(double value) { return new OptionalDouble(true, value); }

    public boolean isPresent() { return present; }
    public boolean isEmpty() { return !present; }
    public double orElse(double otherwise) { return present ? value : otherwise; }
    public double orElseGet(DoubleSupplier otherwise) { return present ? value : otherwise.getAsDouble(); }
    public double orElseThrow() { return getAsDouble(); }
    public int hashCode() { return present ? Double.hashCode(value) : 0; }
    public String toString() { return present ? "OptionalDouble[" + value + "]" : "OptionalDouble.empty"; }

    public double getAsDouble() {
        if (!present) throw new NoSuchElementException("No value present");
        return value;
    }

    public void ifPresent(DoubleConsumer action) {
        if (present) action.accept(value);
    }

    public boolean equals(Object other) {
        if (!(other instanceof OptionalDouble) || present != ((OptionalDouble) other).present) return false;
        return !present || Double.compare(value, ((OptionalDouble) other).value) == 0;
    }
}
