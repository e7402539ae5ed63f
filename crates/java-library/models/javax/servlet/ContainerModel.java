package javax.servlet;

import hushflow.Cells;
import hushflow.Text;
import hushflow.Unknown;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import javax.servlet.http.Cookie;

/**
 * What a servlet container knows; no part of the real API. A {@code $given} method is an arbitrary
 * function of its arguments that is the same in both runs, so its results are public.
 */
public final class ContainerModel {
    private ContainerModel() {}

    /** The answer of {@code owner}'s method {@code what} to {@code name}; it may be null. */
    public static native String $givenText(Object owner, String what, String name);

    public static native String[] $givenTexts(Object owner, String what, String name);

    public static native long $givenNumber(Object owner, String what);

    public static native Cookie[] $givenCookies(Object request);

    /** Requests of one session, and only those, give the same number. */
    public static native long $givenSession(Object request);

    static native ServletConfig $givenConfig();

    static native ServletContext $givenContext();

    public static ServletConfig config() {
        ServletConfig given = $givenConfig();
        return given != null ? given : new ServletConfig() {};
    }

    public static ServletContext context() {
        ServletContext given = $givenContext();
        return given != null ? given : new ServletContext() {};
    }

    /** An answer that is never null. */
    public static String text(Object owner, String what) {
        String given = $givenText(owner, what, "");
        return given != null ? given : "";
    }

    /** An answer that {@code login}, {@code logout} and other calls with no model can change. */
    public static String ofUser(Object request, String what, String name) {
        long user = Unknown.withObject(Usage.of(request, Usage.IDENTITY), request);
        long known = Unknown.withText(Unknown.withText(user, what), name);
        if (!Usage.matters(request, Usage.IDENTITY, known)) return $givenText(request, what, name);
        return Unknown.mishapOf(known) ? null : Unknown.text(known);
    }

    public static Enumeration<String> texts(Object owner, String what, String name) {
        String[] given = $givenTexts(owner, what, name);
        return Collections.enumeration(Arrays.asList(given != null ? given : new String[0]));
    }

    public static Object attribute(Object owner, String name) {
        return Cells.value(owner, Text.shared(name));
    }

    /** Also lists the name, so that a walk over the attributes meets it. */
    public static void setAttribute(Object owner, String name, Object value) {
        String key = Text.shared(name);
        Cells.setValue(owner, key, value);
        if (Cells.position(owner, key) == 0) {
            int count = attributeCount(owner);
            Cells.setItem(owner, count, key);
            Cells.setPosition(owner, key, count + 1);
            Cells.setRank(owner, 0, count + 1);
        }
    }

    public static Enumeration<String> attributeNames(Object owner) {
        java.util.ArrayList<String> names = new java.util.ArrayList<>();
        int count = attributeCount(owner);
        for (int i = 0; i < count; i++) {
            if (Cells.item(owner, i) instanceof String name && attribute(owner, name) != null) {
                names.add(name);
            }
        }
        return Collections.enumeration(names);
    }

    private static int attributeCount(Object owner) {
        int count = Cells.rank(owner, 0);
        hushflow.Run.assume(count >= 0);
        return count;
    }

    /** Keeps a trace of {@code text} in {@code owner}, where methods with no model can read it. */
    public static void remember(Object owner, String text) {
        long trace = Unknown.withText(Cells.number(owner, 0), "" + text);
        Cells.setNumber(owner, 0, (int) trace);
    }
}
