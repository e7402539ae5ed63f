// expect: by name
// References are not null unless they are `nullable`.
class Nullness {
    Object always;
    /*@ nullable @*/ Object sometimes, other;
    int value;

    //@ determines \result \by \nothing;
    static boolean secureParameter(Object o) { return o == null; }

    //@ determines \result \by \nothing;
    static boolean leakParameter(/*@ nullable @*/ Object o) { return o == null; }

    @interface Nullable {}

    //@ determines \result \by \nothing;
    static boolean leakAnnotatedParameter(Object first, final @Nullable Object o) { return o == null; }

    //@ determines \result \by \nothing;
    static boolean secureBesideAnnotated(@Nullable Object o, Object second) { return second == null; }

    @Nullable Object annotated;

    //@ determines \result \by \nothing;
    boolean leakAnnotatedField() { return annotated == null; }

    //@ determines \result \by \nothing;
    boolean secureField() { return always == null; }

    //@ determines \result \by \nothing;
    boolean leakField() { return other == null; }

    //@ determines \result \by \nothing;
    static boolean secureElement(Object[] all) { return all[0] == null; }

    //@ determines \result \by \nothing;
    static boolean leakElement(/*@ nullable @*/ Object[] all) { return all[0] == null; }

    //@ requires \nonnullelements(all);
    //@ determines \result \by \nothing;
    static boolean secureNonNullElements(/*@ nullable @*/ Object[] all) { return all[0] == null; }

    // The runs can differ only in a field of `null`, which no run can see.
    //@ determines o.value \by o;
    static void unknownThroughNull(/*@ nullable @*/ Nullness o) { if (o != null) o.value = 0; }

    //@ determines \result, \result.value \by \nothing;
    static /*@ nullable @*/ Nullness leakNullResult(int h) { return h > 0 ? null : new Nullness(); }
}

/*@ nullable_by_default @*/ class Lenient {
    //@ determines \result \by \nothing;
    static boolean secureNonNull(/*@ non_null @*/ Object o) { return o == null; }

    //@ determines \result \by \nothing;
    static boolean leakByDefault(Object o) { return o == null; }
}
// reason: could not be shown to be independent
