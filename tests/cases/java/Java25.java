// expect: by name
// Each construct of Java 21 to 25 keeps a secret in one method, and gives it away in its twin.
import module java.base;

class Java25 {
    sealed interface Caller { }
    record Visitor(int visits) implements Caller { }
    record Robot(int owner, int key) implements Caller { }
    record Call(Caller caller, int line) { }
    static class Channel { final int title; Channel(int title) { this.title = title; } }
    static class Secured extends Channel {
        Secured(int host, int key, boolean mixes) { int title = mixes ? host + key : host; super(title); }
    }
    @Target(ElementType.TYPE_USE) @interface Some { }
    static int first(int @Some ... all) { return all[0]; }

    //@ determines \result \by l;
    static int secureSwitch(int l, int h) {
        Caller it = l > 0 ? new Robot(l, h) : new Visitor(l);
        return switch (it) { case Visitor v -> v.visits(); case Robot r -> r.owner(); };
    }

    //@ determines \result \by l;
    static int leakSwitch(int l, int h) {
        Caller it = h > 0 ? new Robot(l, l) : new Visitor(l);
        return switch (it) { case Visitor _ -> 0; case Robot _ -> 1; };
    }

    //@ determines \result \by l;
    static int secureGuard(int l, int h) {
        return switch (new Robot(l, h)) { case Robot r when l > 0 && l < 0 -> r.key(); case Robot r -> r.owner(); };
    }

    //@ determines \result \by l;
    static int leakGuard(int l, int h) {
        return switch (new Robot(l, h)) { case Robot r when r.key() > 0 -> 0; case Robot r -> r.owner(); };
    }

    //@ determines \result \by \nothing;
    static int secureNull(boolean h) { return switch (h ? null : "a") { case "b" -> 0; case null, default -> 1; }; }

    //@ determines \result \by \nothing;
    static int leakNull(boolean h) { return switch (h ? null : "a") { case null -> 0; default -> 1; }; }

    //@ determines \result \by l;
    static int secureRecord(int l, int h) { return new Call(new Robot(l, h), h) instanceof Call(Robot(var it, _), _) ? it : 0; }

    //@ determines \result \by l;
    static int leakRecord(int l, int h) { return new Call(new Robot(l, h), l) instanceof Call(Robot(_, var it), _) ? it : 0; }

    //@ determines \result \by \nothing;
    static boolean secureNullComponent(boolean h) { return new Call(h ? null : new Visitor(0), 0) instanceof Call(Caller _, _); }

    //@ determines \result \by \nothing;
    static boolean leakNullComponent(boolean h) { return new Call(h ? null : new Visitor(0), 0) instanceof Call(Visitor _, _); }

    //@ determines \result \by l;
    static int secureUnnamed(int l, int h) { IntBinaryOperator pick = (a, _) -> a; return pick.applyAsInt(l, h); }

    //@ determines \result \by l;
    static int leakUnnamed(int l, int h) { var _ = l += h; return l; }

    //@ determines \result \by l;
    static int secureBeforeSuper(int l, int h) { return new Secured(l, h, false).title; }

    //@ determines \result \by l;
    static int leakBeforeSuper(int l, int h) { return new Secured(l, h, true).title; }

    //@ determines \result \by l;
    static int secureSequenced(int l, int h) { List<Integer> all = new ArrayList<>(); all.addLast(l); all.addLast(h); return all.getFirst(); }

    //@ determines \result \by l;
    static int leakSequenced(int l, int h) { List<Integer> all = new ArrayList<>(); all.addLast(l); all.addFirst(h); return all.getFirst(); }

    //@ determines \result \by l;
    static int secureAnnotated(int l, int h) { return first(l, h); }

    //@ determines \result \by l;
    static int leakAnnotated(int l, int h) { return first(h, l); }

    //@ determines \result \by \nothing;
    static int unknownLibraryRecord(Object h) { return h instanceof com.acme.Point(int x) ? x : 0; }
}
// reason: is not known as a record
