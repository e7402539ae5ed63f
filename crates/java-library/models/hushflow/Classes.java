package hushflow;

/** What only the table of a program's classes can tell. */
public final class Classes {
    private Classes() {}

    /** As {@code Class.getName} gives it. */
    public static native String name(Class<?> type);

    public static native boolean isInstance(Class<?> type, Object object);

    /** Whether the object's class takes {@code hashCode} from Object or Enum. */
    public static native boolean inheritsHashCode(Object object);

    /** Whether the object's class is marked as {@link Recreated}. */
    public static native boolean isRecreated(Object object);

    /** Whether the sources have a string constant with this text. */
    public static native boolean isLiteral(String text);

    /** A new object of the same class, with the same fields. */
    public static native Object copy(Object object);

    /** A new array of the same class. Elements past the old length must be written before use. */
    public static native Object resized(Object array, int length);
}
