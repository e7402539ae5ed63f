package hushflow;

/** What mappers need to know of the sources. */
public final class Beans {
    private Beans() {}

    /** Whether the text of the sources has one of these words, which are one literal with spaces between them. */
    public static native boolean mention(String words);

    // These give the text with the object written at its end, or null if its class is none of the sources'.

    public static native String jackson(String text, Object bean, int depth);

    public static native String gson(String text, Object bean, int depth);
}
