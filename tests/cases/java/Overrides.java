// expect: by name
// An override whose signature matches only under an enclosing type's argument, or a bound.
class Overrides {
    static class Outer<X> { class In { int f(X x) { return 0; } } }
    static class Texts extends Outer<String> { class Own extends In { int f(String x) { return 1; } } }
    static class Numbers extends Outer<Integer> { class Own extends In { int f(String x) { return 1; } } }

    static class Bounded<X> { <U extends X> int f(U u) { return 0; } }
    static class Generic extends Bounded<String> { <U extends String> int f(U u) { return 1; } }
    static class Other extends Bounded<CharSequence> { int f(String u) { return 1; } }

    //@ determines \result \by \nothing;
    static int leakByOuter(int h) { Outer<String>.In a = new Texts().new Own(); return a.f("") * h; }

    //@ determines \result \by \nothing;
    static int secureByOuter(int h) { Outer<Integer>.In a = new Numbers().new Own(); return a.f(null) * h; }

    //@ determines \result \by \nothing;
    static int leakByBound(int h) { Bounded<String> a = new Generic(); return a.f("") * h; }

    //@ determines \result \by \nothing;
    static int secureByBound(int h) { Bounded<CharSequence> a = new Other(); return a.f("") * h; }
}
