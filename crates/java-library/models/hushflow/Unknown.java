package hushflow;

/**
 * Values that nobody can compute. Each is a function of its arguments and of nothing else, so it
 * carries their flows. A run that branches on one is no witness.
 */
public final class Unknown {
    private Unknown() {}

    public static native long of(String what);

    public static native long with(long known, long more);

    public static native long withText(long known, String more);

    /** Depends on which object it is, and not on its fields. */
    public static native long withObject(long known, Object more);

    public static native String text(long known);

    /** Any object that there is, or null. */
    public static native Object object(long known);

    /** Proofs allow for both answers. Witnesses take it to be false. */
    public static native boolean mishap(String what);

    public static native boolean mishapOf(long known);

    /** All that the calls with no model know so far. It is zero before the first. */
    public static native long library();

    /** Lets the calls with no model know this too. */
    public static native void tell(long more);
}
