package java.util;

import hushflow.*;

/** The constants are modelled. The default locale is taken to be an English one. */
public final class Locale implements Cloneable, java.io.Serializable {
    public static final Locale ROOT = constant(1);
    public static final Locale ENGLISH = constant(2);
    public static final Locale US = constant(3);
    public static final Locale UK = constant(4);
    public static final Locale CANADA = constant(5);
    public static final Locale GERMAN = constant(6);
    public static final Locale GERMANY = constant(7);
    public static final Locale FRENCH = constant(8);
    public static final Locale FRANCE = constant(9);

    private String name;

    public Locale(String language) { name = language.$text(); }
    public Locale(String language, String country) { name = Support.join(language.$text(), "_", country.$text()); }

    private static Locale constant(long number) { return (Locale) Values.shared("java.util.Locale", number); }
    private boolean isAmong(int last) { return Values.bits(this) >= 1 && Values.bits(this) <= last; }

    public static Locale getDefault() {
        if (Unknown.mishap("the default locale is ENGLISH")) return ENGLISH;
        if (Unknown.mishap("the default locale is US")) return US;
        if (Unknown.mishap("the default locale is UK")) return UK;
        return Unknown.mishap("the default locale is CANADA") ? CANADA : constant(-1);
    }

    public static void setDefault(Locale locale) { Run.unsupported("changing the default locale has no model"); }

    public boolean $isEnglish() { return Values.bits(this) == -1 || isAmong(5); }

    /** A change of case, which some languages do in their own way. */
    public String $cased(String usual, String original) {
        return $isEnglish() || isAmong(9) ? usual
                : Unknown.text(Unknown.withText(Unknown.withText(key(), usual), original));
    }

    private long key() { return Values.bits(this) == 0 ? Unknown.withText(0, name) : Values.bits(this); }

    public String toString() { return Unknown.text(Unknown.with(Unknown.of("locale"), key())); }
    public int hashCode() { return toString().hashCode(); }

    public boolean equals(Object other) {
        return other == this || other instanceof Locale && toString().equals(other.toString());
    }

    public native Object clone();
}
