import static java.lang.Math.max;

import java.util.*;
import java.util.function.*;

class Calls {
    static String of(long x) { return "long"; }
    static String of(Integer x) { return "Integer"; }
    static String of(Object x) { return "Object"; }
    static String of(String x) { return "String"; }
    static String of(int... x) { return "ints" + x.length; }
    static String rest(String a, Object... b) { return b == null ? "null" : "" + b.length; }
    static class Box<T> { T item; Box(T item) { this.item = item; } T get() { return item; } <R> Box<R> map(Function<? super T, ? extends R> f) { return new Box<>(f.apply(item)); } void put(T item) { this.item = item; } }
    static class Counter extends Box<Integer> { Counter() { super(0); } void put(Integer item) { super.put(item + 1); } }
    static class Cat implements Comparable<Cat> { int age; Cat(int age) { this.age = age; } int age() { return age; } public int compareTo(Cat other) { return age - other.age; } IntSupplier older() { return () -> ++age; } }
    static <T extends Comparable<T>> T larger(T a, T b) { return a.compareTo(b) > 0 ? a : b; }
    @SafeVarargs static <T> T[] all(T... items) { return items; }
    static String run(Runnable r) { return "runnable"; }
    static String run(IntSupplier s) { return "supplier"; }
    static Runnable nothing() { return () -> { }; }

    static boolean phases() { return of(1) == "long" && of('c') == "long" && of(Integer.valueOf(1)) == "Integer" && of(1.0) == "Object" && of((Object) "s") == "Object" && of("s") == "String"; }
    static boolean variadic() { return of().equals("ints0") && of(1, 2).equals("ints2") && rest("a", (Object[]) null) == "null" && rest("a", new String[3]).equals("3") && rest("a", new int[3]).equals("1"); }
    static boolean typeArguments() { Box<Box<Cat>> box = new Box<>(new Box<>(new Cat(2))); var cat = box.get().item; return cat.age == 2 && of(new Box<>("s").get()) == "String"; }
    static boolean infers() { return larger(new Cat(1), new Cat(2)).age == 2 && new Box<>(3).map(n -> new Cat(n * 2)).map(Cat::age).get() + 1 == 7 && all("a", "b") instanceof String[]; }
    static boolean bridges() { Box<Integer> box = new Counter(); box.put(1); box.item++; return box.get() == 3; }
    @SuppressWarnings("unchecked") static boolean pollutes() { Box raw = new Box<>(1); Box<String> box = raw; Object fine = box.get(); try { String s = box.get(); return false; } catch (ClassCastException e) { return true; } }
    @SuppressWarnings("unchecked") static boolean bridgeCasts() { Comparable raw = new Cat(1); try { return raw.compareTo("s") == 0; } catch (ClassCastException e) { return true; } }
    static boolean lambdas() { int a = max(1, 2); Function<Integer, IntUnaryOperator> add = b -> c -> a + b + c; Cat cat = new Cat(1); cat.older().getAsInt(); return add.apply(3).applyAsInt(4) == 9 && cat.age == 2; }
    static boolean shapes() { return run(() -> { }) == "runnable" && run(() -> 1) == "supplier" && run(() -> { return 1; }) == "supplier" && nothing() == nothing(); }
    static boolean valueWins() { return run(() -> max(1, 2)) == "supplier" && run(() -> nothing().run()) == "runnable"; }
    static boolean references() {
        IntFunction<Cat> make = Cat::new; IntFunction<int[]> array = int[]::new; IntBinaryOperator larger = Math::max;
        Cat cat = make.apply(3); Supplier<Integer> bound = cat::age; cat = null; BiFunction<Cat, Cat, Integer> compare = Cat::compareTo;
        return bound.get() == 3 && array.apply(2).length == 2 && larger.applyAsInt(1, 2) == 2 && compare.apply(new Cat(5), new Cat(1)) == 4;
    }
    static boolean nullReference() { Cat none = null; try { IntSupplier s = none::age; return false; } catch (NullPointerException e) { return true; } }
    static boolean composes() { Function<Integer, Integer> twice = x -> x * 2; return twice.andThen(x -> "" + x).apply(4).length() == 1; }
    static boolean collections() {
        List<Cat> cats = new ArrayList<>(List.of(new Cat(2), new Cat(1)));
        cats.sort(Comparator.comparing(cat -> cat.age));
        Map<String, List<Cat>> byName = new HashMap<>();
        byName.computeIfAbsent("a", name -> new ArrayList<>()).addAll(cats);
        for (Map.Entry<String, List<Cat>> entry : byName.entrySet()) return entry.getValue().get(0).age == 1;
        return false;
    }
}
