package hushflow;

/** What only the table of a program's classes can tell. */
public final class Classes {
    private Classes() {}

    /** As {@code Class.getName} gives it. */
    public static native String name(Class<?> type);

    public static native boolean isInstance(Class<?> type, Object object);

    /** Whether the object's class takes {@code hashCode} from Object or Enum. */
    public static native boolean inheritsHashCode(Object object);

    /** Whether the sources have a string constant with this text. */
    public static native boolean isLiteral(String text);

    /** A new array of the same class, with no element written yet. */
    public static native Object[] newArray(Object[] like, int length);
}
