package java.util;

import hushflow.*;

public final class UUID implements java.io.Serializable, Comparable<UUID> {
    private final long high;
    private final long low;

    public UUID(long high, long low) {
        this.high = high;
        this.low = low;
    }

    public static UUID randomUUID() {
        return new UUID(Run.nextLong("random") & ~0xf000L | 0x4000, Run.nextLong("random") >>> 2 | Long.MIN_VALUE);
    }

    public long getMostSignificantBits() { return high; }
    public long getLeastSignificantBits() { return low; }
    public int hashCode() { return Long.hashCode(high ^ low); }
    public boolean equals(Object other) { return other instanceof UUID && compareTo((UUID) other) == 0; }

    public int compareTo(UUID other) {
        return high != other.high ? Long.compare(high, other.high) : Long.compare(low, other.low);
    }

    public String toString() {
        return hex(high >> 32, 8) + "-" + hex(high >> 16, 4) + "-" + hex(high, 4) + "-" + hex(low >> 48, 4) + "-"
                + hex(low, 12);
    }

    private static String hex(long bits, int digits) {
        return Text.slice(Numbers.unsignedText(bits | Long.MIN_VALUE, 16), 16 - digits, 16);
    }
}
