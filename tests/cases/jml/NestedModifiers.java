// expect: by name
// A modifier before a nested or local class is that class's.
class NestedModifiers {
    int count;
    //@ invariant count == 0;
    /*@ nullable_by_default @*/
    static class Open {
        //@ determines \result \by \nothing;
        boolean leak(String text) { return text == null; }
    }

    static class Closed {
        //@ determines \result \by \nothing;
        boolean secure(String text) { return text == null; }
    }

    //@ determines \result \by \nothing;
    int secureByInvariant() { return count; }

    void local() {
        /*@ nullable_by_default @*/ class Local {
            //@ determines \result \by \nothing;
            boolean leak(String text) { return text == null; }
        }
    }
}
