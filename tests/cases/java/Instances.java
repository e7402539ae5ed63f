// expect: by name
// Classes of each kind, dispatch over the closed world, and aliasing.
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

class Instances {
    interface Meter { default int read(int h) { return 0; } }
    static class Quiet implements Meter { }
    interface Gauge { int read(int h); }
    static class Fixed implements Gauge { public int read(int h) { return 0; } }
    interface Dial { int read(int h); }
    static class Still implements Dial { public int read(int h) { return 0; } }
    static Gauge anonymous() { return new Gauge() { public int read(int h) { return h; } }; }
    static Dial lambda() { return h -> h; }
    static class Box<T> { T item; Box(T item) { this.item = item; } }
    record Pair(int left, int right) { }
    int own;
    class Inner { int get() { return own; } }

    //@ determines \result \by meter;
    static int secureImplementations(Meter meter, int h) { return meter.read(h); }
    //@ determines \result \by gauge;
    static int leakAnonymousImplementation(Gauge gauge, int h) { return gauge.read(h); }
    //@ determines \result \by dial;
    static int leakLambdaImplementation(Dial dial, int h) { return dial.read(h); }

    //@ determines \result \by l;
    static int secureGeneric(int h, int l) { Box<Integer> a = new Box<>(l), b = new Box<>(h); return a.item; }
    //@ determines \result \by l;
    static int leakGeneric(int h, int l) { Box<Integer> a = new Box<>(l), b = a; b.item = h; return a.item; }

    //@ determines \result \by l;
    static boolean secureBoxIdentity(int h, int l) { Integer a = h & 7, b = h & 7; return a == b; }
    //@ determines \result \by l;
    static boolean leakBoxIdentity(int h, int l) { Integer a = h, b = h; return a == b; }

    //@ determines \result \by l;
    static int secureRecord(int h, int l) { return new Pair(l, h).left(); }
    //@ determines \result \by l;
    static boolean leakRecord(int h, int l) { return new Pair(l, h).equals(new Pair(l, 0)); }

    //@ determines \result \by own;
    int secureInner(int h) { return new Inner().get(); }
    //@ determines \result \by own;
    int leakInner(int h) { Inner inner = new Inner(); own = h; return inner.get(); }

    //@ determines \result \by l;
    static int secureLocal(int h, int l) { class Both { int high() { return h; } int low() { return l; } } return new Both().low(); }
    //@ determines \result \by l;
    static int leakLocal(int h, int l) { class High { int get() { return h; } } return new High() { }.get(); }

    //@ determines \result \by l;
    static int secureLambda(int h, int l) { IntUnaryOperator drop = x -> l; return drop.applyAsInt(h); }
    //@ determines \result \by l;
    static int leakLambda(int h, int l) { int[] cell = {l}; Runnable set = () -> cell[0] = h; set.run(); return cell[0]; }

    //@ determines \result \by l;
    static int secureReference(int h, int l) { IntSupplier get = new Pair(l, h)::left; return get.getAsInt(); }
    //@ determines \result \by l;
    static int leakReference(int h, int l) { IntSupplier get = new Pair(l, h)::right; return get.getAsInt(); }

    //@ determines \result \by l;
    static int secureClone(int h, int l) { int[] a = {l}, b = a.clone(); b[0] = h; return a[0]; }
    //@ determines \result \by l;
    static int leakShallowClone(int h, int l) { int[][] a = {{l}}, b = a.clone(); b[0][0] = h; return a[0][0]; }

    @SafeVarargs static <T> Object[] all(T... items) { return items; }
    //@ determines \result \by l;
    static boolean secureVariadic(int h, int l) { return all(h, 1) instanceof Integer[]; }
    //@ determines \result \by l;
    static boolean leakVariadic(int h, int l) { return (h > 0 ? all(1) : all(1, 2.0)) instanceof Integer[]; }

    // The JVM casts a lambda's argument, which through a raw type can fail.
    //@ determines \result \by l;
    static int unknownRawLambda(int h, int l) {
        java.util.function.Consumer<String> typed = text -> { };
        java.util.function.Consumer raw = typed;
        try { raw.accept(h > 0 ? "" : (Object) 1); return 0; } catch (ClassCastException e) { return 1; }
    }

    static class Mortal { protected void finalize() { } }
    //@ determines \result \by l;
    static int unknownFinaliser(int h, int l) { new Mortal(); return l; }

    //@ determines \result \by l;
    static String secureConcatenation(int h, int l) { String unused = "h" + h; return "l" + l + 'c'; }
    //@ determines \result \by l;
    static String leakConcatenation(int h, int l) { return "l" + new Pair(l, h); }

    //@ determines \result \by l;
    static boolean leakKindOfInput(Object h, int l) { return h instanceof int[]; }
    //@ determines \result \by l;
    static double secureFloating(double h, double l) { double x = h; x = l * 0.5f; return x; }
    //@ determines \result \by l;
    static double leakFloating(double h, double l) { return l + h * 0; }
}
// reason: threads are outside the model
