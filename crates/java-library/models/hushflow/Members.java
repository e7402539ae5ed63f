package hushflow;

/**
 * The members of the classes among the sources, for the models of reflection. A member is a class
 * and a number from 1 on. Nothing is checked here, and the answer is zero or null where there is none.
 */
public final class Members {
    public static final int PUBLIC = 1;
    public static final int PRIVATE = 2;
    public static final int PROTECTED = 4;
    public static final int STATIC = 8;
    public static final int FINAL = 0x10;
    public static final int INTERFACE = 0x200;
    public static final int ABSTRACT = 0x400;
    public static final int FIELD = 0x10000;
    public static final int METHOD = 0x20000;
    public static final int CONSTRUCTOR = 0x40000;
    public static final int SOURCE = 0x80000;
    public static final int PRIMITIVE = 0x100000;

    /** Of a class to which the compiler adds fields and constructor parameters. */
    public static final int SYNTHETIC_PARTS = 0x200000;

    public static final int RECORD = 0x400000;

    /** A class whose simple name may not be what follows the last `$` of its name. */
    public static final int ODDLY_NAMED = 0x800000;

    private Members() {}

    /** The top-level class whose code last called a method of reflection. */
    public static native Class<?> caller();

    /** The class with this binary name, if the name is a literal of the sources. */
    public static native Class<?> named(String name);

    public static native boolean initialise(Class<?> type);

    public static native int classFlags(Class<?> type);

    /** The class itself, then its superclasses, then its interfaces. */
    public static native Class<?> ancestor(Class<?> type, int index);

    /** The first member with this name after the given one. */
    public static native int find(Class<?> owner, String name, int after);

    public static native String name(Class<?> owner, int member);

    public static native int flags(Class<?> owner, int member);

    /** The type of a method's parameter, or at index 0 that of a field. */
    public static native Class<?> type(Class<?> owner, int member, int index);

    public static native Object read(Class<?> owner, int member, Object target);

    public static native Object write(Class<?> owner, int member, Object target, Object value);

    /** Calls a method, or makes an object with a constructor. */
    public static native Object invoke(Class<?> owner, int member, Object target, Object[] arguments);
}
