package java.lang;

import hushflow.*;
import java.io.InputStream;
import java.io.PrintStream;

public final class System {
    public static final InputStream in = new Outside();
    public static final PrintStream out = (PrintStream) Values.shared("java.io.PrintStream", 1);
    public static final PrintStream err = (PrintStream) Values.shared("java.io.PrintStream", 2);

    private System() {}

    public static void exit(int status) { Run.halt(); }
    public static native void gc();
    public static long currentTimeMillis() { return Run.nextLong("clock"); }
    public static long nanoTime() { return Run.nextLong("nanoTime"); }
    public static String lineSeparator() { return "\n"; }
    public static String getenv(String name) { return Settings.variable(name.$text()); }
    public static String getProperty(String name) { return Settings.property(name); }
    public static String setProperty(String name, String value) { return Settings.setProperty(name, value.$text()); }
    public static String clearProperty(String name) { return Settings.setProperty(name, null); }

    public static String getProperty(String name, String otherwise) {
        String value = getProperty(name);
        return value == null ? otherwise : value;
    }

    public static java.util.Properties getProperties() {
        Run.unsupported("the table of system properties has no model");
        return null;
    }

    public static void setProperties(java.util.Properties properties) { getProperties(); }
    public static void setIn(InputStream stream) { redirect(); }
    public static void setOut(PrintStream stream) { redirect(); }
    public static void setErr(PrintStream stream) { redirect(); }
    private static void redirect() { Run.unsupported("redirecting a standard stream has no model"); }

    public static void arraycopy(Object source, int from, Object target, int to, int count) {
        Support.use(source);
        Support.use(target);
        // Copying backwards keeps what overlaps.
        boolean back = source == target && from < to;
        if (source instanceof Object[] && target instanceof Object[]) {
            Object[] a = (Object[]) source, b = (Object[]) target;
            checkCopy(from, a.length, to, b.length, count);
            for (int n = 0; n < count; n++) { int i = back ? count - 1 - n : n; b[to + i] = a[from + i]; }
        } else if (source instanceof int[] && target instanceof int[]) {
            int[] a = (int[]) source, b = (int[]) target;
            checkCopy(from, a.length, to, b.length, count);
            for (int n = 0; n < count; n++) { int i = back ? count - 1 - n : n; b[to + i] = a[from + i]; }
        } else if (source instanceof byte[] && target instanceof byte[]) {
            byte[] a = (byte[]) source, b = (byte[]) target;
            checkCopy(from, a.length, to, b.length, count);
            for (int n = 0; n < count; n++) { int i = back ? count - 1 - n : n; b[to + i] = a[from + i]; }
        } else if (source instanceof char[] && target instanceof char[]) {
            char[] a = (char[]) source, b = (char[]) target;
            checkCopy(from, a.length, to, b.length, count);
            for (int n = 0; n < count; n++) { int i = back ? count - 1 - n : n; b[to + i] = a[from + i]; }
        } else if (source instanceof long[] && target instanceof long[]) {
            long[] a = (long[]) source, b = (long[]) target;
            checkCopy(from, a.length, to, b.length, count);
            for (int n = 0; n < count; n++) { int i = back ? count - 1 - n : n; b[to + i] = a[from + i]; }
        } else if (source instanceof short[] && target instanceof short[]) {
            short[] a = (short[]) source, b = (short[]) target;
            checkCopy(from, a.length, to, b.length, count);
            for (int n = 0; n < count; n++) { int i = back ? count - 1 - n : n; b[to + i] = a[from + i]; }
        } else if (source instanceof boolean[] && target instanceof boolean[]) {
            boolean[] a = (boolean[]) source, b = (boolean[]) target;
            checkCopy(from, a.length, to, b.length, count);
            for (int n = 0; n < count; n++) { int i = back ? count - 1 - n : n; b[to + i] = a[from + i]; }
        } else if (source instanceof float[] && target instanceof float[]) {
            float[] a = (float[]) source, b = (float[]) target;
            checkCopy(from, a.length, to, b.length, count);
            for (int n = 0; n < count; n++) { int i = back ? count - 1 - n : n; b[to + i] = a[from + i]; }
        } else if (source instanceof double[] && target instanceof double[]) {
            double[] a = (double[]) source, b = (double[]) target;
            checkCopy(from, a.length, to, b.length, count);
            for (int n = 0; n < count; n++) { int i = back ? count - 1 - n : n; b[to + i] = a[from + i]; }
        } else {
            long classes = Unknown.withObject(Unknown.withObject(0, source.getClass()), target.getClass());
            throw new ArrayStoreException(Support.wording(classes));
        }
    }

    private static void checkCopy(int from, int sourceLength, int to, int targetLength, int count) {
        if (!Support.outside(from, count, sourceLength) && !Support.outside(to, count, targetLength)) return;
        long places = Unknown.with(Unknown.with(from, to), count);
        throw new ArrayIndexOutOfBoundsException(Support.message("arraycopy", places,
                Unknown.with(sourceLength, targetLength)));
    }

    public static int identityHashCode(Object object) {
        return object == null ? 0 : Identity.hash(Identity.kept(object));
    }
}
