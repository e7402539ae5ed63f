package java.util;

import hushflow.*;
import java.util.function.*;
import java.util.stream.*;

public class Arrays {
    private Arrays() {}

    public static <T> List<T> asList(T... elements) { return new ArrayView<>(elements); }
    public static <T> Stream<T> stream(T[] array) { return Stream.of(array); }
    public static IntStream stream(int[] array) { return IntStream.of(array); }
    public static LongStream stream(long[] array) { return LongStream.of(array); }
    public static DoubleStream stream(double[] array) { return DoubleStream.of(array); }

    private static void checkRange(int length, int from, int to) {
        if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        if (from < 0 || to > length) throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
    }

    private static Object resized(Object array, int length) {
        Support.use(array);
        if (length < 0) throw new NegativeArraySizeException(String.valueOf(length));
        return Classes.resized(array, length);
    }

    private static int extent(int from, int to) {
        if (to - from < 0) throw new IllegalArgumentException(from + " > " + to);
        return to - from;
    }

    public static <T> void sort(T[] array, Comparator<? super T> order) { Sorting.sort(array, 0, array.length, order); }

    public static <T> void sort(T[] array, int from, int to, Comparator<? super T> order) {
        checkRange(array.length, from, to);
        Sorting.sort(array, from, to, order);
    }

    public static <T> void setAll(T[] array, IntFunction<? extends T> make) {
        Objects.requireNonNull(make);
        for (int i = 0; i < array.length; i++) array[i] = make.apply(i);
    }

    public static void setAll(int[] array, IntUnaryOperator make) {
        Objects.requireNonNull(make);
        for (int i = 0; i < array.length; i++) array[i] = make.applyAsInt(i);
    }

    // Arrays of Object.

    public static void fill(Object[] array, Object value) { fill(array, 0, array.length, value); }

    public static void fill(Object[] array, int from, int to, Object value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static <T> T[] copyOf(T[] array, int length) {
        T[] copy = (T[]) resized(array, length);
        if (length > array.length) fill(copy, array.length, length, null);
        return copy;
    }

    public static <T> T[] copyOfRange(T[] array, int from, int to) {
        T[] copy = (T[]) resized(array, extent(from, to));
        fill(copy, null);
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static boolean equals(Object[] a, Object[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (!Objects.equals(a[i], b[i])) return false;
        }
        return true;
    }

    public static int hashCode(Object[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int i = 0; i < array.length; i++) hash = 31 * hash + Objects.hashCode(array[i]);
        return hash;
    }

    public static String toString(Object[] array) {
        if (array == null || array.length == 0) return array == null ? "null" : "[]";
        String text = "[";
        for (int i = 0; i < array.length; i++) text = Support.join(text, i == 0 ? "" : ", ", Support.text(array[i]));
        return text + "]";
    }

    public static boolean deepEquals(Object[] a, Object[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (!isDeeplyEqual(a[i], b[i])) return false;
        }
        return true;
    }

    private static boolean isDeeplyEqual(Object a, Object b) {
        if (a instanceof Object[] x && b instanceof Object[] y) return deepEquals(x, y);
        if (a instanceof int[] x && b instanceof int[] y) return equals(x, y);
        if (a instanceof long[] x && b instanceof long[] y) return equals(x, y);
        if (a instanceof byte[] x && b instanceof byte[] y) return equals(x, y);
        if (a instanceof char[] x && b instanceof char[] y) return equals(x, y);
        if (a instanceof short[] x && b instanceof short[] y) return equals(x, y);
        if (a instanceof double[] x && b instanceof double[] y) return equals(x, y);
        if (a instanceof float[] x && b instanceof float[] y) return equals(x, y);
        if (a instanceof boolean[] x && b instanceof boolean[] y) return equals(x, y);
        return Objects.equals(a, b);
    }

    public static int deepHashCode(Object[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int i = 0; i < array.length; i++) hash = 31 * hash + deepHash(array[i]);
        return hash;
    }

    private static int deepHash(Object element) {
        if (element instanceof Object[] array) return deepHashCode(array);
        if (element instanceof int[] array) return hashCode(array);
        if (element instanceof long[] array) return hashCode(array);
        if (element instanceof byte[] array) return hashCode(array);
        if (element instanceof char[] array) return hashCode(array);
        if (element instanceof short[] array) return hashCode(array);
        if (element instanceof double[] array) return hashCode(array);
        if (element instanceof float[] array) return hashCode(array);
        if (element instanceof boolean[] array) return hashCode(array);
        return Objects.hashCode(element);
    }

    public static String deepToString(Object[] array) { return deepText(array, null); }

    /** The arrays that are being written form a list: each pair holds one, and the pair before it. */
    private static String deepText(Object element, Object[] around) {
        if (element instanceof int[] array) return toString(array);
        if (element instanceof long[] array) return toString(array);
        if (element instanceof byte[] array) return toString(array);
        if (element instanceof char[] array) return toString(array);
        if (element instanceof short[] array) return toString(array);
        if (element instanceof double[] array) return toString(array);
        if (element instanceof float[] array) return toString(array);
        if (element instanceof boolean[] array) return toString(array);
        if (!(element instanceof Object[] array)) return Support.text(element);
        for (Object[] pair = around; pair != null; pair = (Object[]) pair[1]) {
            if (pair[0] == array) return "[...]";
        }
        Object[] inside = {array, around};
        String text = "[";
        for (int i = 0; i < array.length; i++) text = Support.join(text, i == 0 ? "" : ", ", deepText(array[i], inside));
        return text + "]";
    }

    public static void sort(Object[] array) { sort(array, 0, array.length); }
    public static void sort(Object[] array, int from, int to) { sort(array, from, to, null); }

    public static int binarySearch(Object[] array, Object key) {
        int low = 0;
        for (int high = array.length - 1; low <= high; ) {
            int middle = low + (high - low) / 2;
            int side = Sorting.compare(null, array[middle], key);
            if (side == 0) return middle;
            if (side < 0) low = middle + 1;
            else high = middle - 1;
        }
        return ~low;
    }

    // Arrays of int.

    public static void fill(int[] array, int value) { fill(array, 0, array.length, value); }

    public static void fill(int[] array, int from, int to, int value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static int[] copyOf(int[] array, int length) {
        int[] copy = (int[]) resized(array, length);
        if (length > array.length) fill(copy, array.length, length, 0);
        return copy;
    }

    public static int[] copyOfRange(int[] array, int from, int to) {
        int[] copy = new int[extent(from, to)];
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static boolean equals(int[] a, int[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static int hashCode(int[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int i = 0; i < array.length; i++) hash = 31 * hash + Integer.hashCode(array[i]);
        return hash;
    }

    public static String toString(int[] array) {
        if (array == null || array.length == 0) return array == null ? "null" : "[]";
        String text = "[";
        for (int i = 0; i < array.length; i++) text = Support.join(text, i == 0 ? "" : ", ", String.valueOf(array[i]));
        return text + "]";
    }

    public static void sort(int[] array) { sort(array, 0, array.length); }

    public static void sort(int[] array, int from, int to) {
        checkRange(array.length, from, to);
        for (int end = from; end < to; end++) {
            int moved = array[end];
            int i = end;
            for (; i > from && moved < array[i - 1]; i--) array[i] = array[i - 1];
            array[i] = moved;
        }
    }

    public static int binarySearch(int[] array, int key) {
        int low = 0;
        for (int high = array.length - 1; low <= high; ) {
            int middle = low + (high - low) / 2;
            int side = Integer.compare(array[middle], key);
            if (side == 0) return middle;
            if (side < 0) low = middle + 1;
            else high = middle - 1;
        }
        return ~low;
    }

    // Arrays of long.

    public static void fill(long[] array, long value) { fill(array, 0, array.length, value); }

    public static void fill(long[] array, int from, int to, long value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static long[] copyOf(long[] array, int length) {
        long[] copy = (long[]) resized(array, length);
        if (length > array.length) fill(copy, array.length, length, 0);
        return copy;
    }

    public static long[] copyOfRange(long[] array, int from, int to) {
        long[] copy = new long[extent(from, to)];
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static boolean equals(long[] a, long[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static int hashCode(long[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int i = 0; i < array.length; i++) hash = 31 * hash + Long.hashCode(array[i]);
        return hash;
    }

    public static String toString(long[] array) {
        if (array == null || array.length == 0) return array == null ? "null" : "[]";
        String text = "[";
        for (int i = 0; i < array.length; i++) text = Support.join(text, i == 0 ? "" : ", ", String.valueOf(array[i]));
        return text + "]";
    }

    public static void sort(long[] array) { sort(array, 0, array.length); }

    public static void sort(long[] array, int from, int to) {
        checkRange(array.length, from, to);
        for (int end = from; end < to; end++) {
            long moved = array[end];
            int i = end;
            for (; i > from && moved < array[i - 1]; i--) array[i] = array[i - 1];
            array[i] = moved;
        }
    }

    public static int binarySearch(long[] array, long key) {
        int low = 0;
        for (int high = array.length - 1; low <= high; ) {
            int middle = low + (high - low) / 2;
            int side = Long.compare(array[middle], key);
            if (side == 0) return middle;
            if (side < 0) low = middle + 1;
            else high = middle - 1;
        }
        return ~low;
    }

    // Arrays of byte.

    public static void fill(byte[] array, byte value) { fill(array, 0, array.length, value); }

    public static void fill(byte[] array, int from, int to, byte value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static byte[] copyOf(byte[] array, int length) {
        byte[] copy = (byte[]) resized(array, length);
        if (length > array.length) fill(copy, array.length, length, (byte) 0);
        return copy;
    }

    public static byte[] copyOfRange(byte[] array, int from, int to) {
        byte[] copy = new byte[extent(from, to)];
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static boolean equals(byte[] a, byte[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static int hashCode(byte[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int i = 0; i < array.length; i++) hash = 31 * hash + Byte.hashCode(array[i]);
        return hash;
    }

    public static String toString(byte[] array) {
        if (array == null || array.length == 0) return array == null ? "null" : "[]";
        String text = "[";
        for (int i = 0; i < array.length; i++) text = Support.join(text, i == 0 ? "" : ", ", String.valueOf(array[i]));
        return text + "]";
    }

    public static void sort(byte[] array) { sort(array, 0, array.length); }

    public static void sort(byte[] array, int from, int to) {
        checkRange(array.length, from, to);
        for (int end = from; end < to; end++) {
            byte moved = array[end];
            int i = end;
            for (; i > from && moved < array[i - 1]; i--) array[i] = array[i - 1];
            array[i] = moved;
        }
    }

    public static int binarySearch(byte[] array, byte key) {
        int low = 0;
        for (int high = array.length - 1; low <= high; ) {
            int middle = low + (high - low) / 2;
            int side = Byte.compare(array[middle], key);
            if (side == 0) return middle;
            if (side < 0) low = middle + 1;
            else high = middle - 1;
        }
        return ~low;
    }

    // Arrays of char.

    public static void fill(char[] array, char value) { fill(array, 0, array.length, value); }

    public static void fill(char[] array, int from, int to, char value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static char[] copyOf(char[] array, int length) {
        char[] copy = (char[]) resized(array, length);
        if (length > array.length) fill(copy, array.length, length, (char) 0);
        return copy;
    }

    public static char[] copyOfRange(char[] array, int from, int to) {
        char[] copy = new char[extent(from, to)];
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static boolean equals(char[] a, char[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static int hashCode(char[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int i = 0; i < array.length; i++) hash = 31 * hash + Character.hashCode(array[i]);
        return hash;
    }

    public static String toString(char[] array) {
        if (array == null || array.length == 0) return array == null ? "null" : "[]";
        String text = "[";
        for (int i = 0; i < array.length; i++) text = Support.join(text, i == 0 ? "" : ", ", String.valueOf(array[i]));
        return text + "]";
    }

    public static void sort(char[] array) { sort(array, 0, array.length); }

    public static void sort(char[] array, int from, int to) {
        checkRange(array.length, from, to);
        for (int end = from; end < to; end++) {
            char moved = array[end];
            int i = end;
            for (; i > from && moved < array[i - 1]; i--) array[i] = array[i - 1];
            array[i] = moved;
        }
    }

    public static int binarySearch(char[] array, char key) {
        int low = 0;
        for (int high = array.length - 1; low <= high; ) {
            int middle = low + (high - low) / 2;
            int side = Character.compare(array[middle], key);
            if (side == 0) return middle;
            if (side < 0) low = middle + 1;
            else high = middle - 1;
        }
        return ~low;
    }

    // Arrays of short.

    public static void fill(short[] array, short value) { fill(array, 0, array.length, value); }

    public static void fill(short[] array, int from, int to, short value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static short[] copyOf(short[] array, int length) {
        short[] copy = (short[]) resized(array, length);
        if (length > array.length) fill(copy, array.length, length, (short) 0);
        return copy;
    }

    public static short[] copyOfRange(short[] array, int from, int to) {
        short[] copy = new short[extent(from, to)];
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static boolean equals(short[] a, short[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static int hashCode(short[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int i = 0; i < array.length; i++) hash = 31 * hash + Short.hashCode(array[i]);
        return hash;
    }

    public static String toString(short[] array) {
        if (array == null || array.length == 0) return array == null ? "null" : "[]";
        String text = "[";
        for (int i = 0; i < array.length; i++) text = Support.join(text, i == 0 ? "" : ", ", String.valueOf(array[i]));
        return text + "]";
    }

    public static void sort(short[] array) { sort(array, 0, array.length); }

    public static void sort(short[] array, int from, int to) {
        checkRange(array.length, from, to);
        for (int end = from; end < to; end++) {
            short moved = array[end];
            int i = end;
            for (; i > from && moved < array[i - 1]; i--) array[i] = array[i - 1];
            array[i] = moved;
        }
    }

    public static int binarySearch(short[] array, short key) {
        int low = 0;
        for (int high = array.length - 1; low <= high; ) {
            int middle = low + (high - low) / 2;
            int side = Short.compare(array[middle], key);
            if (side == 0) return middle;
            if (side < 0) low = middle + 1;
            else high = middle - 1;
        }
        return ~low;
    }

    // Arrays of double.

    public static void fill(double[] array, double value) { fill(array, 0, array.length, value); }

    public static void fill(double[] array, int from, int to, double value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static double[] copyOf(double[] array, int length) {
        double[] copy = (double[]) resized(array, length);
        if (length > array.length) fill(copy, array.length, length, 0);
        return copy;
    }

    public static double[] copyOfRange(double[] array, int from, int to) {
        double[] copy = new double[extent(from, to)];
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static boolean equals(double[] a, double[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (Double.compare(a[i], b[i]) != 0) return false;
        }
        return true;
    }

    public static int hashCode(double[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int i = 0; i < array.length; i++) hash = 31 * hash + Double.hashCode(array[i]);
        return hash;
    }

    public static String toString(double[] array) {
        if (array == null || array.length == 0) return array == null ? "null" : "[]";
        String text = "[";
        for (int i = 0; i < array.length; i++) text = Support.join(text, i == 0 ? "" : ", ", String.valueOf(array[i]));
        return text + "]";
    }

    public static void sort(double[] array) { sort(array, 0, array.length); }

    public static void sort(double[] array, int from, int to) {
        checkRange(array.length, from, to);
        for (int end = from; end < to; end++) {
            double moved = array[end];
            int i = end;
            for (; i > from && Double.compare(moved, array[i - 1]) < 0; i--) array[i] = array[i - 1];
            array[i] = moved;
        }
    }

    public static int binarySearch(double[] array, double key) {
        int low = 0;
        for (int high = array.length - 1; low <= high; ) {
            int middle = low + (high - low) / 2;
            int side = Double.compare(array[middle], key);
            if (side == 0) return middle;
            if (side < 0) low = middle + 1;
            else high = middle - 1;
        }
        return ~low;
    }

    // Arrays of float.

    public static void fill(float[] array, float value) { fill(array, 0, array.length, value); }

    public static void fill(float[] array, int from, int to, float value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static float[] copyOf(float[] array, int length) {
        float[] copy = (float[]) resized(array, length);
        if (length > array.length) fill(copy, array.length, length, 0);
        return copy;
    }

    public static float[] copyOfRange(float[] array, int from, int to) {
        float[] copy = new float[extent(from, to)];
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static boolean equals(float[] a, float[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (Float.compare(a[i], b[i]) != 0) return false;
        }
        return true;
    }

    public static int hashCode(float[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int i = 0; i < array.length; i++) hash = 31 * hash + Float.hashCode(array[i]);
        return hash;
    }

    public static String toString(float[] array) {
        if (array == null || array.length == 0) return array == null ? "null" : "[]";
        String text = "[";
        for (int i = 0; i < array.length; i++) text = Support.join(text, i == 0 ? "" : ", ", String.valueOf(array[i]));
        return text + "]";
    }

    public static void sort(float[] array) { sort(array, 0, array.length); }

    public static void sort(float[] array, int from, int to) {
        checkRange(array.length, from, to);
        for (int end = from; end < to; end++) {
            float moved = array[end];
            int i = end;
            for (; i > from && Float.compare(moved, array[i - 1]) < 0; i--) array[i] = array[i - 1];
            array[i] = moved;
        }
    }

    public static int binarySearch(float[] array, float key) {
        int low = 0;
        for (int high = array.length - 1; low <= high; ) {
            int middle = low + (high - low) / 2;
            int side = Float.compare(array[middle], key);
            if (side == 0) return middle;
            if (side < 0) low = middle + 1;
            else high = middle - 1;
        }
        return ~low;
    }

    // Arrays of boolean.

    public static void fill(boolean[] array, boolean value) { fill(array, 0, array.length, value); }

    public static void fill(boolean[] array, int from, int to, boolean value) {
        checkRange(array.length, from, to);
        for (int i = from; i < to; i++) array[i] = value;
    }

    public static boolean[] copyOf(boolean[] array, int length) {
        boolean[] copy = (boolean[]) resized(array, length);
        if (length > array.length) fill(copy, array.length, length, false);
        return copy;
    }

    public static boolean[] copyOfRange(boolean[] array, int from, int to) {
        boolean[] copy = new boolean[extent(from, to)];
        System.arraycopy(array, from, copy, 0, Math.min(array.length - from, copy.length));
        return copy;
    }

    public static boolean equals(boolean[] a, boolean[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static int hashCode(boolean[] array) {
        if (array == null) return 0;
        int hash = 1;
        for (int i = 0; i < array.length; i++) hash = 31 * hash + Boolean.hashCode(array[i]);
        return hash;
    }

    public static String toString(boolean[] array) {
        if (array == null || array.length == 0) return array == null ? "null" : "[]";
        String text = "[";
        for (int i = 0; i < array.length; i++) text = Support.join(text, i == 0 ? "" : ", ", String.valueOf(array[i]));
        return text + "]";
    }
}
