/** Reports each call that a collection makes on it. */
final class Noisy implements Comparable<Noisy> {
    final int value;

    Noisy(int value) { this.value = value; }

    public boolean equals(Object other) {
        Probe.see(value + " equals " + other);
        return other instanceof Noisy noisy && noisy.value == value;
    }

    public int hashCode() {
        Probe.see("hash of " + value);
        return value % 3;
    }

    public int compareTo(Noisy other) {
        Probe.see(value + " against " + other.value);
        return value / 2 - other.value / 2;
    }

    public String toString() { return "n" + value; }
}
