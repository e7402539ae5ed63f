package hushflow;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;

/**
 * What Jackson and Gson write with their default settings. Each method adds to the text so far.
 * {@link Beans} calls back here for the properties of an object.
 */
public final class Json {
    /** Below this, a value may lie on a cycle, on which a mapper gives up. */
    private static final int SAFE_DEPTH = 32;

    private Json() {}

    public static String value(String text, Object value, int depth, boolean isGson) {
        if (value == null || value instanceof String) return string(text, (String) value, isGson);
        String bean = isGson ? Beans.gson(text, value, depth) : Beans.jackson(text, value, depth);
        if (bean != null) return bean;
        if (isBox(value)) return box(text, value, isGson);
        if (value instanceof Collection) return items(text, ((Collection<?>) value).toArray(), depth, isGson);
        if (value instanceof Object[]) return items(text, (Object[]) value, depth, isGson);
        if (value instanceof Map) return entries(text, (Map<?, ?>) value, depth, isGson);
        if (value instanceof char[] && !isGson) return string(text, new String((char[]) value), false);
        if (value instanceof byte[] && !isGson) {
            return string(text, Text.toBase64(Support.ofBytes((byte[]) value), false, true), false);
        }
        return other(text, value);
    }

    static String string(String text, String value, boolean isGson) {
        if (value == null) return Text.concat(text, "null");
        return Text.concat(text, Support.join("\"", Text.jsonEscape(value, isGson), "\""));
    }

    private static boolean isBox(Object value) {
        return value instanceof Integer || value instanceof Long || value instanceof Boolean || value instanceof Double
                || value instanceof Float || value instanceof Short || value instanceof Byte
                || value instanceof Character || value instanceof BigInteger;
    }

    static String box(String text, Object value, boolean isGson) {
        if (value == null) return Text.concat(text, "null");
        if (value instanceof Character) return string(text, ((Character) value).toString(), isGson);
        if (value instanceof Boolean) return Text.concat(text, ((Boolean) value).toString());
        if (value instanceof Integer) return Text.concat(text, ((Integer) value).toString());
        if (value instanceof Long) return Text.concat(text, ((Long) value).toString());
        if (value instanceof Short) return Text.concat(text, ((Short) value).toString());
        if (value instanceof Byte) return Text.concat(text, ((Byte) value).toString());
        if (value instanceof BigInteger) return Text.concat(text, Big.bigText((BigInteger) value, 10));
        boolean isFloat = value instanceof Float;
        String numeral = isFloat ? ((Float) value).toString() : ((Double) value).toString();
        if (Double.isFinite(isFloat ? (Float) value : (Double) value)) return Text.concat(text, numeral);
        if (isGson) throw new IllegalArgumentException(Support.wording(Unknown.withText(0, numeral)));
        return string(text, numeral, false);
    }

    private static String items(String text, Object[] items, int depth, boolean isGson) {
        text = open(text, "[", depth);
        for (int i = 0; i < items.length; i++) {
            text = value(i == 0 ? text : Text.concat(text, ","), items[i], depth + 1, isGson);
        }
        return Text.concat(text, "]");
    }

    private static String entries(String text, Map<?, ?> map, int depth, boolean isGson) {
        text = open(text, "{", depth);
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            Object key = entry.getKey();
            Object value = entry.getValue();
            if (!(key instanceof String)) text = other(text, key);
            else if (value == null && isGson) continue;
            else text = key(text, (String) key, isGson);
            text = value(text, value, depth + 1, isGson);
        }
        return close(text);
    }

    static String open(String text, String bracket, int depth) {
        if (depth > SAFE_DEPTH && Unknown.mishapOf(Unknown.withText(depth, text))) fail(text, null);
        return Text.concat(text, bracket);
    }

    static String key(String text, String name, boolean isGson) {
        return Text.concat(string(Text.endsWith(text, "{") ? text : Text.concat(text, ","), name, isGson), ":");
    }

    static String close(String text) { return Text.concat(text, "}"); }

    /** The message names the way to the value, which the text shows too. */
    static void fail(String text, Throwable cause) {
        Support.noWitness();
        throw failure(text, cause);
    }

    /** A value with no model. The mapper may refuse it, so a made-up text is no witness. */
    public static String other(String text, Object value) {
        return Text.concat(text, Unknown.text(Unknown.withText(0, written(text, value))));
    }

    private static native RuntimeException failure(String text, Throwable cause);

    private static native String written(String before, Object value);
}
