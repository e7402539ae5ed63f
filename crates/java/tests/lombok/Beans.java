import java.util.List;
import lombok.*;
import lombok.experimental.*;

class Beans {
    @Data static class All {
        String text; Integer boxed; boolean on; boolean isOpen; Boolean isBoxed; char letter; byte small; long big; float part; double real;
        int[] numbers; String[][] table; transient int cache; int $hidden; static int shared; final int fixed = 3; String aB;
    }
    static All all() {
        All it = new All();
        it.setText("t"); it.setBoxed(4); it.setOn(true); it.setLetter('x'); it.setSmall((byte) -2); it.setBig(-5L << 40);
        it.setPart(1.5f); it.setReal(2.25); it.setNumbers(new int[] {1, 2}); it.setTable(new String[][] {{"a"}, null});
        return it;
    }
    static String data() { return all() + " " + all().hashCode() + " " + new All() + new All().hashCode(); }
    static String equality() {
        All cached = all(), other = all();
        cached.setCache(1);
        other.getTable()[0][0] = "b";
        return "" + all().equals(cached) + all().equals(other) + all().equals(null) + all().equals("t");
    }

    @Value @With static class Point<T extends CharSequence> { int x; @NonNull T name; @NonFinal @PackagePrivate int y; static int count; }
    @Value(staticConstructor = "of") static class Made<T> { T held; }
    static String value() {
        Point<String> it = new Point<>(1, "p", 2);
        return it.withX(5) + " " + (it.withX(1) == it) + it.hashCode() + it.equals(it.withY(3).withY(2)) + Made.of("m");
    }

    @ToString(exclude = "b", includeFieldNames = false) @EqualsAndHashCode(of = {"b"}) static class Trimmed { int a = 1, b = 2, c = 3; }
    @ToString(of = {"c", "a"}) static class Listed { int a = 1, b = 2, c = 3; }
    @ToString(onlyExplicitlyIncluded = true) static class Only { int a; @ToString.Include(name = "q\"") int b; @ToString.Include static int c; }
    @ToString @EqualsAndHashCode(cacheStrategy = EqualsAndHashCode.CacheStrategy.LAZY) static class Ranked {
        @ToString.Include(rank = -1) int last = 1;
        String password = "secret";
        @ToString.Include(name = "password") String mask() { return "***"; }
        @ToString.Exclude @EqualsAndHashCode.Exclude int gone = 2;
        @ToString.Include(rank = 2) @EqualsAndHashCode.Include(replaces = "password") String first() { return "f"; }
        int own = 3;
        @ToString.Include int own() { return 4; }
    }
    static String selection() { return "" + new Trimmed() + new Trimmed().hashCode() + new Listed() + new Only() + new Ranked() + new Ranked().hashCode(); }

    @Data static class Base { int a = 1; String mask = "m"; public Object GETMASK() { return "***"; } }
    @ToString(callSuper = true, doNotUseGetters = true) @EqualsAndHashCode(callSuper = true) static class Heir extends Base { int b = 2; int getB() { return 9; } }
    @Data static class Child extends Base { int c; }
    @ToString static class Empty { }
    @ToString @Getter @AllArgsConstructor enum Coin { ONE(1); final int worth; }
    @ToString enum Bare { A }
    static String inheritance() {
        return "" + new Heir() + new Heir().hashCode() + new Child() + new Base().equals(new Heir()) + new Heir().equals(new Heir()) + new Empty() + Coin.ONE + Bare.A;
    }
    static String local() { @Data class Near { int a; } return "" + new Near(); }

    @Data static class Written {
        int a, b, c;
        @Getter(AccessLevel.NONE) @Setter(AccessLevel.PROTECTED) int d;
        @Getter @Setter static int e;
        Written(String any) { }
        void setA(String text) { }
        @Tolerate void setB(String text) { }
        int getC(int... more) { return 7; }
        public int hashCode() { return 1; }
    }
    static String written() { Written.setE(4); return "" + new Written("") + Written.getE(); }

    @Data @Accessors(fluent = true) static class Fluent { int a; boolean isOn; @Accessors(chain = false) int b; @Data static class Deep { int c; } }
    @Data @Accessors(prefix = {"m", "_"}, chain = true, makeFinal = true) @AllArgsConstructor static class Prefixed { int mSize; int _age; int money; }
    static String accessors() { return "" + new Fluent().a(1).isOn(true) + new Fluent.Deep().c(2).c() + new Prefixed(1, 2, 3).setSize(4).setAge(5); }

    @NoArgsConstructor(force = true, access = AccessLevel.PACKAGE) @RequiredArgsConstructor(staticName = "of") @AllArgsConstructor @ToString
    static class Built { final long a; @NonNull String b; @NonNull String c = "c"; final int d = 4; boolean e; }
    @FieldDefaults(level = AccessLevel.PRIVATE, makeFinal = true) @RequiredArgsConstructor @FieldNameConstants
    static class Defaults { int a; public int b; @NonFinal int c; static int d; }
    static String constructors() { return "" + new Built() + Built.of(1, "b") + new Built(1, "b", "x", true) + new Defaults(1, 2).b + Defaults.Fields.c; }

    static int computed;
    static String compute(String it) { computed++; return it; }
    @ToString(doNotUseGetters = true) static class Lazy {
        @Getter(lazy = true) private final String a = compute("a"), none = compute(null);
        @Getter(lazy = true) private final int[] b = {1};
        @Getter(lazy = true) private final long c = computed;
    }
    static String lazy() { Lazy it = new Lazy(); return computed + it.getA() + it.getNone() + it + it + computed; }

    @UtilityClass static class Tools { int uses; int next() { return ++uses; } }
    @StandardException static class Trouble extends RuntimeException { }
    static String others() { return Tools.next() + new Trouble(new Trouble("why")).getMessage() + new Trouble().getCause() + new Trouble("a", new Trouble("b")).getCause().getMessage(); }

    @With record Pair(@NonNull String a, List<String> b) { }
    static String with() { return "" + new Pair("a", null).withA("b"); }
}
