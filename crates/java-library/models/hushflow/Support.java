package hushflow;

/** What many models share. */
public final class Support {
    private Support() {}

    /** The text of an operand of string concatenation. */
    public static String text(Object value) {
        if (value == null) return "null";
        if (value instanceof String) return (String) value;
        String text = value.toString();
        return text == null ? "null" : text;
    }

    /** What an enum's {@code valueOf} does. */
    public static Object constant(Enum<?>[] constants, String name, String type) {
        if (name == null) throw new NullPointerException("Name is null");
        for (int i = 0; i < constants.length; i++) {
            if (Text.same(constants[i].name(), name)) return constants[i];
        }
        throw new IllegalArgumentException("No enum constant " + type + "." + name);
    }

    /** The calls that the JVM makes, in their order, to print an exception that escapes from main. */
    public static void report(Throwable thrown) {
        thrown.toString();
        for (Throwable each : thrown.getSuppressed()) report(each);
        Throwable cause = thrown.getCause();
        if (cause != null) report(cause);
    }

    // The exceptions that the JVM itself throws. Some messages tell where, so sites are numbered.

    public static Throwable nullPointer(int site) { return new NullPointerException(message("null", site, 0)); }
    public static Throwable divisionByZero() { return new ArithmeticException(Text.fresh("/ by zero")); }
    public static Throwable negativeSize(int size) { return new NegativeArraySizeException(String.valueOf(size)); }
    public static Throwable noClass(int site) { return new NoClassDefFoundError(message("class", site, 0)); }

    public static Throwable badIndex(int index, int length) {
        return new ArrayIndexOutOfBoundsException(outOfBounds(index, length));
    }

    public static Throwable badStore(Object value) {
        return new ArrayStoreException(Text.fresh(value.getClass().getName()));
    }

    public static Throwable badCast(Object value, int site) {
        return new ClassCastException(wording(Unknown.withObject(site, value.getClass())));
    }

    public static Throwable failedInitialiser(Throwable cause) {
        return cause instanceof Error ? cause : new ExceptionInInitializerError(cause);
    }

    /** Throws as the JVM does where the real class would use the reference. */
    public static void use(Object reference) {
        reference.getClass();
    }

    public static Object used(Object reference) {
        use(reference);
        return reference;
    }

    /** Proofs go on from here. A run is no witness, since the model is not exact enough for one. */
    public static void noWitness() {
        Run.assume(Unknown.mishap("the model is exact here"));
    }

    /** A part that each real owner has. In an owner that the run did not make, it may be in a state that none has. */
    public static <T> T held(Object owner, T part) {
        Run.assume(part != null);
        if (!Values.isNew(owner)) noWitness();
        return part;
    }

    /** Whether something has come of a history. Nothing comes of an empty one, or in a witness. */
    public static boolean mayFollow(long history, long what) {
        return Unknown.mishapOf(Unknown.with(history, what)) && history != 0;
    }

    /** A message whose wording is not modelled. It carries all that the real one may show. */
    public static String message(String about, long a, long b) {
        return wording(Unknown.with(Unknown.with(Unknown.of(about), a), b));
    }

    /** A new string, as each message is that the library puts together. */
    public static String wording(long known) { return Text.fresh(Unknown.text(known)); }

    /** For a message that is a literal in some cases. A witness takes it to be one. */
    public static String anyWording(long known) {
        return Unknown.mishapOf(known) ? wording(known) : Unknown.text(known);
    }

    /** A store that the real class may make as part of a bulk copy, which has a message of its own. */
    public static void store(Object[] array, int index, Object element) {
        try {
            array[index] = element;
        } catch (ArrayStoreException misfit) {
            long classes = Unknown.withObject(Unknown.withObject(0, array.getClass()), element.getClass());
            throw new ArrayStoreException(wording(classes));
        }
    }

    /** How collections compare: by the sought object's {@code equals}, even with itself. */
    public static boolean matches(Object sought, Object element) {
        return sought == null ? element == null : sought.equals(element);
    }

    public static String join(String a, String b, String c) {
        return Text.concat(Text.concat(a, b), c);
    }

    public static String ofPoint(int point) {
        if (point <= 0xffff) return Text.charText(point);
        return Text.concat(Text.charText(Character.highSurrogate(point)), Text.charText(Character.lowSurrogate(point)));
    }

    public static String ofChars(char[] chars, int from, int to) {
        String text = "";
        for (int i = from; i < to; i++) text = Text.concat(text, Text.charText(chars[i]));
        return text;
    }

    /** Reads a user's own sequence one character at a time. */
    public static String ofSequence(CharSequence chars, int from, int to) {
        if (chars instanceof String) return Text.slice((String) chars, from, to);
        String text = "";
        for (int i = from; i < to; i++) text = Text.concat(text, Text.charText(chars.charAt(i)));
        return text;
    }

    /** A string with one character for each byte. */
    public static String ofBytes(byte[] bytes, int from, int to) {
        String text = "";
        for (int i = from; i < to; i++) text = Text.concat(text, Text.charText(bytes[i] & 0xff));
        return text;
    }

    public static String ofBytes(byte[] bytes) {
        return ofBytes(bytes, 0, bytes.length);
    }

    public static byte[] toBytes(String text) {
        return toBytes(text, Text.length(text));
    }

    /** For where the length is known to be public, although the text is not. */
    public static byte[] toBytes(String text, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) bytes[i] = (byte) Text.charAt(text, i);
        return bytes;
    }

    /** Whether {@code count} elements from {@code offset} on do not fit in {@code length}. */
    public static boolean outside(int offset, int count, int length) {
        return offset < 0 || count < 0 || offset > length - count;
    }

    /** The message of {@code Objects.checkIndex}. */
    public static String outOfBounds(int index, int length) {
        return "Index " + index + " out of bounds for length " + length;
    }

    public static NumberFormatException badNumber(String text, int radix) {
        String under = radix == 10 ? "" : " under radix " + radix;
        return new NumberFormatException("For input string: \"" + text + "\"" + under);
    }

    public static long parse(String text, int radix, long least, long greatest) {
        if (text == null) throw new NumberFormatException("Cannot parse null string");
        if (radix < 2 || radix > 36) throw new NumberFormatException(message("radix", radix, 0));
        if (!Numbers.isLong(text, radix)) throw badNumber(text, radix);
        long value = Numbers.parseLong(text, radix);
        if (value < least || value > greatest) throw badNumber(text, radix);
        return value;
    }

    /** For the types narrower than int. */
    public static int parseNarrow(String text, int radix, int least, int greatest) {
        int value = Integer.parseInt(text, radix);
        if (value >= least && value <= greatest) return value;
        throw new NumberFormatException("Value out of range. Value:\"" + text + "\" Radix:" + radix);
    }

    public static void checkDecimal(String text) {
        use(text);
        if (Numbers.isDouble(text)) return;
        throw new NumberFormatException(wording(Unknown.withText(Unknown.of("decimal"), text)));
    }
}
