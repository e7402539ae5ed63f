import java.util.*;
import lombok.*;
import lombok.experimental.SuperBuilder;

class Builders {
    @Value @Builder(toBuilder = true) static class Inbox<T> {
        T server; @ToString.Exclude String password; @Builder.Default int port = 25; final int fixed = 1; int[] codes;
    }
    static String plain() {
        Inbox.InboxBuilder<String> draft = Inbox.<String>builder().server("s").password("p");
        return draft + " " + draft.build() + draft.port(1).codes(new int[] {2}).build().toBuilder().server("t");
    }

    @Data @Builder @NoArgsConstructor @AllArgsConstructor static class Preset { @Builder.Default String a = "a"; String b = "b"; }
    @Data @Builder static class Checked { @NonNull String a; }
    static String defaults() { return "" + new Preset() + Preset.builder().build() + Preset.builder().a(null).build(); }
    static String checks() { return Bodies.thrown(() -> Checked.builder().a(null)) + Bodies.thrown(() -> Checked.builder().build()); }

    @ToString @Builder(builderClassName = "Draft", builderMethodName = "start", buildMethodName = "end", setterPrefix = "with", access = AccessLevel.PROTECTED)
    static class Named {
        int size, age;
        static class Draft { Draft withAge(int given) { age = given + 1; return this; } }
    }
    static String named() { return "" + Named.start().withSize(1).withAge(2) + Named.start().withAge(2).end(); }

    @ToString static class Called {
        int a, b;
        @Builder(toBuilder = true) Called(int a, @Builder.ObtainVia(method = "half") int twice) { this.a = a; b = twice * 2; }
        int half() { return b / 2; }
        @Builder(builderMethodName = "text") static String join(String left, String right) { return left + right; }
        @Builder(builderMethodName = "adder") void add(int more) { a += more; }
    }
    static String methods() {
        Called it = Called.builder().a(1).twice(2).build();
        it.adder().more(5).build();
        return it + " " + it.toBuilder() + Called.text().left("l").build() + Called.text();
    }

    @Builder record Pair(String a, int b) { }
    static String record() { return Pair.builder().a("a") + " " + Pair.builder().b(1).build(); }

    @ToString @Builder(toBuilder = true) static class Many {
        @Singular List<String> entries;
        @Singular Set<? extends Integer> boxes;
        @Singular("datum") Map<String, Integer> data;
        @Singular List<String> children;
        @Singular(ignoreNullCollections = true) Map<String, String> statuses;
        @Singular Collection<String> addresses;
    }
    @Builder static class Sorted { @Singular SortedSet<String> names; @Singular NavigableMap<String, int[]> codes; @Singular Iterable<? super String> items; }
    static String singular() {
        Many.ManyBuilder draft = Many.builder().entry("a").entries(List.of("b")).box(2).box(1).box(2).datum("k", 1).data(Map.of("l", 3)).child("z").child("y").statuses(null);
        return draft + " " + draft.build() + draft.build().toBuilder().clearEntries().datum("j", 2).status("s", "t").status("u", "v").address("x").build() + Many.builder().build();
    }
    static String singleEntry() {
        Map<String, Integer> one = Many.builder().datum("k", 1).build().data;
        return "" + one + one.get("k") + one.remove("j") + one.hashCode() + Bodies.thrown(() -> one.putIfAbsent("k", 2)) + Bodies.thrown(one::clear);
    }
    static String singularNull() { return Bodies.thrown(() -> Many.builder().entries(null)); }

    @ToString @SuperBuilder(toBuilder = true) abstract static class Animal { String name; @Builder.Default int legs = 4; }
    @ToString(callSuper = true) @SuperBuilder(toBuilder = true) static class Dog extends Animal { @Singular List<String> tricks; @NonNull String owner; }
    @Data @SuperBuilder static class Crate<T> { T held; }
    @ToString @SuperBuilder(setterPrefix = "with") static class Begun {
        int size;
        abstract static class BegunBuilder<C extends Begun, B extends BegunBuilder<C, B>> { B twice(int half) { size = 2 * half; return self(); } }
    }
    static String begun() { return "" + Begun.builder().withSize(1).twice(2).build(); }
    static String inherited() {
        Dog.DogBuilder<?, ?> draft = Dog.builder().name("rex").trick("sit").owner("o");
        Dog dog = draft.build();
        return draft + " " + dog + dog.toBuilder().legs(3).trick("beg").build() + Crate.<String>builder().held("h").build().getHeld().length();
    }
}
