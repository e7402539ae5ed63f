// expect: by name
// Static state that is the same in every JVM is no secret. All other static state is.
import java.math.BigInteger;
import java.util.Set;

class Constants {
    enum Role { ADMIN(9), GUEST(0); final int rank; Role(int rank) { this.rank = rank; } }
    enum Counter { HITS; int count; }
    private static final int[] POWERS = {1, 10, 100};
    private static final int[][] GRID = {{1}, {2, 3}};
    private static final int[] WRITTEN = {0};
    private static final int[] SHARED = {0};
    private static final int[][] ROWS = {{0}};
    static final long LIMIT = Math.max(3L, 4L);
    static final long TWICE = LIMIT * 2;
    static final long SEED = System.nanoTime();
    static final BigInteger EXPONENT = new BigInteger("65537");
    static final Set<String> METHODS = Set.of("GET", "HEAD");
    static final String NONE = new String("none");

    static void write(int h) { WRITTEN[0] = h; }
    static int[] share() { return SHARED; }
    static int[] row() { return ROWS[0]; }

    //@ determines \result \by role;
    static int secureEnumField(Role role) { return role.rank; }
    //@ determines \result \by l;
    static int secureEnumValue(int h, int l) { return Role.GUEST.rank > 0 ? h : l; }
    //@ determines \result \by l;
    static int leakEnumValue(int h, int l) { return Role.ADMIN.rank > 0 ? h : l; }
    //@ determines \result \by \nothing;
    static int leakEnumState() { return Counter.HITS.count; }

    //@ determines \result \by l;
    static int secureTable(int h, int l) { int sum = GRID[1].length + GRID[1][l]; for (int p : POWERS) sum += p; return POWERS[l] + sum; }
    //@ determines \result \by l;
    static int leakTableIndex(int h, int l) { return POWERS[h]; }
    //@ determines \result \by \nothing;
    static int leakWrittenTable() { return WRITTEN[0]; }
    //@ determines \result \by \nothing;
    static int leakSharedTable() { return SHARED[0]; }
    //@ determines \result \by \nothing;
    static int leakSharedRow() { return ROWS[0][0]; }

    //@ determines \result \by l;
    static long secureComputed(int h, int l) { return TWICE == 8 ? l : h; }
    //@ determines \result \by \nothing;
    static long leakClock() { return SEED; }
    //@ determines \result \by \nothing;
    static int secureBig() { return EXPONENT.intValue(); }
    //@ determines \result \by l;
    static int secureSet(int h, int l) { return METHODS.contains("PUT") ? h : l; }

    //@ determines \result \by set;
    static int unknownSetIdentity(Set<String> set, int h) { return set == METHODS ? h : 0; }

    //@ determines \result \by big;
    static int unknownBigIdentity(BigInteger big, int h) { return big == EXPONENT ? h : 0; }

    //@ requires set == METHODS || l == 0;
    //@ determines \result \by set, l;
    static int unknownSetRequired(Set<String> set, int l, int h) { return l == 0 ? 0 : h; }

    //@ requires big == EXPONENT || l == 0;
    //@ determines \result \by big, l;
    static int unknownBigRequired(BigInteger big, int l, int h) { return l == 0 ? 0 : h; }

    //@ requires set == METHODS && l == 0;
    //@ determines \result \by set, l;
    static int secureSetRequired(Set<String> set, int l, int h) { return l == 0 ? 0 : h; }

    // A caller can pass the constant itself.
    //@ determines \result \by text;
    static int unknownIdentity(String text, int h) { return text == NONE ? h : 0; }
}
// reason: no run is known to meet the precondition
