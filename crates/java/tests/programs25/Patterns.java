import java.util.*;
import java.util.function.*;

class Patterns {
    sealed interface Shape { }
    record Dot() implements Shape { }
    record Line(int length, String name) implements Shape { }
    record Pair(Shape left, Shape right) implements Shape { }
    enum Mark implements Shape { TICK, CROSS }
    interface Holder<T> { }
    record Box<T>(T held) implements Holder<T> { }
    record Loud(int a, int b) {
        public int a() { trace += "a"; if (a < 0) throw new IllegalStateException("low"); return a; }
        public int b() { trace += "b"; return b; }
    }

    static String trace, name = "field";
    static boolean noted(String note, boolean answer) { trace += note; return answer; }
    static Object selector(Object value) { trace += "s"; return value; }

    static String kind(Object value) {
        return switch (value) {
            case null -> "null";
            case Integer i when i > 9 -> "big";
            case Integer i -> "int" + i;
            case int[] all -> "array" + all.length;
            case Line(int length, _) when length == 0 -> "short";
            case Patterns.Line(var length, final String name) -> name + length;
            case Dot _, Pair _ -> "other " + name;
            default -> "default";
        };
    }
    static boolean firstMatchWins() { return (kind(10) + kind(1) + kind(new int[2]) + kind("")).equals("bigint1array2default"); }
    static boolean nullHasItsCase() { return kind(null).equals("null"); }
    static boolean recordsAreTakenApart() { return (kind(new Line(0, "a")) + kind(new Line(2, "b")) + kind(new Line(3, null))).equals("shortb2null3"); }
    static boolean variablesEndWithTheirCase() { return (kind(new Dot()) + kind(new Pair(null, null))).equals("other fieldother field"); }

    static boolean nullWithNoCaseThrows() {
        try { switch ((Object) null) { case Object any -> { return false; } } } catch (NullPointerException e) { return true; }
    }
    static boolean nullSkipsDefault() {
        try { switch ((Object) null) { case String _: default: return false; } } catch (NullPointerException e) { return true; }
    }
    static int code(String text) { return switch (text) { case "a", "b" -> 1; case String s when s.isEmpty() -> 2; case null, default -> 3; }; }
    static boolean nullJoinsDefault() { return code("b") == 1 && code("") == 2 && code((String) null) == 3 && code("c") == 3; }
    static int code(Character c) { return switch (c) { case null -> 0; case 'a' -> 1; case '\u1234' -> 2; case Character other -> other; }; }
    static boolean boxesAreComparedByValue() { return code((Character) null) == 0 && code('a') == 1 && code('\u1234') == 2 && code('b') == 98; }
    static int code(Mark mark) { return switch (mark) { case null -> 0; case TICK -> 1; case Mark.CROSS -> 2; }; }
    static int plain(Mark mark) { return switch (mark) { case Mark.TICK -> 1; case CROSS -> 2; }; }
    static int wide(Shape shape) { switch (shape) { case Mark.TICK: return 1; default: return 2; } }
    static boolean constantsMayBeQualified() {
        return code((Mark) null) == 0 && code(Mark.TICK) == 1 && code(Mark.CROSS) == 2 && plain(Mark.TICK) == 1 && wide(Mark.TICK) == 1 && wide(new Dot()) == 2;
    }

    static boolean guardsRunInOrderAndTheSelectorOnce() {
        trace = "";
        switch (selector("x")) {
            case Integer i when noted("i", true) -> trace += "0";
            case String s when noted("a", false) -> trace += "1";
            case CharSequence s when noted("b", true) && s instanceof String t && !t.isEmpty() -> trace += t;
            case String s when noted("c", true) -> trace += "3";
            default -> trace += "4";
        }
        return trace.equals("sabx");
    }
    static int guarded(Object value, boolean a, boolean b) {
        return switch (value) {
            case Integer _ when a && b -> 1;
            case Integer _ when !a -> 2;
            case Long _ when (a) -> 3;
            case Long _ when a || (b) -> 4;
            case Short _ when a ? a : b -> 5;
            case Byte _ when (boolean) b -> 6;
            case Object _ when b -> 7;
            default -> 8;
        };
    }
    static boolean aGuardEndsAtItsArrow() {
        return guarded(0, true, true) == 1 && guarded(0, false, true) == 2 && guarded(0L, true, false) == 3 && guarded(0L, false, true) == 4
            && guarded((short) 0, false, true) == 5 && guarded((byte) 0, false, true) == 6 && guarded("", false, true) == 7 && guarded("", true, false) == 8;
    }
    static String fall(Object value) {
        String seen = "";
        switch (value) {
            case String s when s.isEmpty(): int shared = 1; seen += shared;
            case Integer _: seen += "i"; break;
            case Long _ when value != null: case Short _: shared = 2; seen += shared;
            default: seen += "d";
        }
        return seen;
    }
    static boolean casesFallThrough() { return (fall("") + fall(1) + fall(1L) + fall((short) 1) + fall("x")).equals("1ii2d2dd"); }

    static int depth(Pair pair) { return switch (pair) { case Pair(Dot _, var _) -> 0; case Pair(Line _, _), Pair(Mark _, _) -> 1; case Pair(Pair inner, _) -> 1 + depth(inner); }; }
    static boolean patternsNest() { return depth(new Pair(new Pair(Mark.TICK, null), null)) == 2; }
    static boolean whatNoCaseMatchesThrows() {
        try { return depth(new Pair(null, null)) < 0; } catch (MatchException e) { return e.getMessage() == null && e.getCause() == null; }
    }
    static boolean onlyACoveringTypeMatchesNull() {
        Box<String> text = new Box<>(null);
        Box<Object> any = new Box<>(null);
        Holder<String> held = text;
        Object unknown = text;
        return text instanceof Box(String a) && !(any instanceof Box(String b)) && held instanceof Box(CharSequence c)
            && !(unknown instanceof Box(String d)) && unknown instanceof Box<?>(Object e) && !(new Pair(null, null) instanceof Pair(Dot(), _));
    }
    static boolean typeArgumentsAreInferred() {
        Holder<Box<String>> deep = new Box<>(new Box<>("abc"));
        if (!(deep instanceof Box(Box(var text)))) return false;
        Supplier<Integer> later = () -> text.length();
        return later.get() == 3;
    }
    static boolean accessorsRunInOrder() {
        trace = "";
        return new Loud(1, 2) instanceof Loud(_, int b) && b == 2 && trace.equals("ab");
    }
    static boolean whatAnAccessorThrowsIsWrapped() {
        try { return new Loud(-1, 0) instanceof Loud(int a, int b) && false; }
        catch (MatchException e) { return e.getCause() instanceof IllegalStateException && e.getMessage().equals("java.lang.IllegalStateException: low"); }
    }
    static boolean jumpsLeaveTheSwitch() {
        int sum = 0;
        for (Object each : List.of(1, "skip", 2, 3L, 4)) {
            switch (each) { case String _ -> { continue; } case Integer i -> { if (i == 2) break; sum += i; } default -> sum += 10; }
            sum += 100;
        }
        return sum == 415;
    }

    static boolean unnamedVariablesStillRun() throws Exception {
        trace = "";
        BinaryOperator<String> second = (_, b) -> b;
        Function<String, Integer> one = _ -> 1;
        BinaryOperator<String> none = (String _, String _) -> "n";
        var _ = noted("a", true);
        boolean _ = noted("b", true), _ = noted("c", true);
        for (int _ : new int[2]) trace += "l";
        try (AutoCloseable _ = () -> trace += "z") { throw new IllegalStateException(); } catch (IllegalStateException _) { trace += "e"; }
        return (trace + second.apply("x", "y") + one.apply("") + none.apply("", "")).equals("abcllzey1n");
    }
}
