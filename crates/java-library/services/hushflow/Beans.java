package hushflow;

/**
 * The objects of the classes among the sources, as mappers see them. Each method gives the text with
 * the object written at its end, or null if the object is of no such class.
 */
public final class Beans {
    private Beans() {}

    public static native String jackson(String text, Object bean, int depth);

    public static native String gson(String text, Object bean, int depth);
}
