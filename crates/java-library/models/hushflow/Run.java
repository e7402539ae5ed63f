package hushflow;

/** Primitives that steer a run or feed it. Reasons and names of streams are literals. */
public final class Run {
    private Run() {}

    /** States what is true of every real run. The prover believes it. */
    public static native void assume(boolean fact);

    /** Ends the run with no result. */
    public static native void halt();

    /** A program that can get here has no proof, and a run that does is no witness. */
    public static native void unsupported(String reason);

    /**
     * Says that the real class would call this method of a class whose name has this ending. If a
     * policy names such a method, that is unsupported.
     */
    public static native void skips(String ending, String method);

    /**
     * Says that the real class would call this method of the object. An override in the sources is
     * unsupported. A name such as {@code write/3} means only the overloads with that many parameters.
     */
    public static native void skipsOverride(Object object, String method);

    // Each name is a stream of public inputs: both runs get the same values in the same order.

    public static native boolean nextBoolean(String stream);

    public static native int nextInt(String stream);

    public static native long nextLong(String stream);

    public static native String nextText(String stream);

    // Public inputs that are looked up by a name, which need not be a literal, and never change.

    public static native boolean isSet(String name);

    public static native String setting(String name);
}
