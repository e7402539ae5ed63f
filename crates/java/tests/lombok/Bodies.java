import java.util.Objects;
import lombok.AllArgsConstructor;
import lombok.Cleanup;
import lombok.NonNull;
import lombok.Setter;
import lombok.SneakyThrows;
import lombok.Synchronized;
import lombok.val;

class Bodies {
    static String trace = "";
    static String thrown(Runnable act) {
        trace = "";
        try { act.run(); return trace + "|"; } catch (Exception e) { return trace + (e instanceof NullPointerException) + e.getMessage() + "|"; }
    }

    static class Above { Above() { trace += "above"; } }
    static class Below extends Above { Below(@NonNull String a) { super(); trace += "below"; } }
    @Setter @AllArgsConstructor static class Held { @NonNull String a; String b; }
    record Plain(@NonNull String a) { }
    record Compact(@NonNull String a) { Compact { trace += "compact"; } }
    static void two(@NonNull String a, @NonNull String b, @NonNull int c) { trace += "two"; }
    static void own(@NonNull String a, @NonNull String b) { Objects.requireNonNull(a, "mine"); if (b == null) throw new IllegalStateException("too"); }
    static void late(@NonNull String a) { trace += "late"; Objects.requireNonNull(a, "mine"); }
    static void array(String @NonNull [] a, java.lang.@NonNull String b, java.util.List<@NonNull String> c) { }
    static String parameters() {
        return thrown(() -> new Below(null)) + thrown(() -> two(null, null, 0)) + thrown(() -> two("", null, 0)) + thrown(() -> two("", "", 0))
            + thrown(() -> own(null, "")) + thrown(() -> own("", null)) + thrown(() -> late(null));
    }
    static String types() { return thrown(() -> array(null, "", null)) + thrown(() -> array(new String[0], null, null)) + thrown(() -> array(new String[0], "", null)); }
    static void nested(String[] @NonNull [] a, java.util.@NonNull List<String> b, String... c) { }
    static String nestedTypes() {
        return thrown(() -> nested(null, java.util.List.of())) + thrown(() -> nested(new String[0][], null));
    }
    static String fields() {
        return thrown(() -> new Held(null, "")) + thrown(() -> new Held("", null).setA(null)) + thrown(() -> new Plain(null)) + thrown(() -> new Compact(null));
    }

    @AllArgsConstructor static class Door { String name; void close() { trace += name; } void shut() { trace += "shut" + name; } }
    static void doors(boolean fails) {
        @Cleanup Door a = new Door("a");
        @Cleanup Door none = null;
        @Cleanup("shut") val b = new Door("b");
        if (fails) throw new IllegalStateException("fails");
        trace += "end";
    }
    static String cleanup() { return thrown(() -> doors(false)) + thrown(() -> doors(true)); }

    static Object lock;
    @Synchronized("lock") static void locked() { trace += "in"; }
    @SneakyThrows static void sneak() { throw new Exception("checked"); }
    static String others() {
        val one = 1;
        byte constant = one;
        int sum = constant;
        for (val each : new int[] {2, 3}) sum += each;
        lock = "";
        return sum + thrown(Bodies::locked) + thrown(Bodies::sneak);
    }

    @lombok.extern.java.Log static class Logged { static String early = "" + (Logged.log != null); }
    @lombok.extern.java.Log(topic = "a" + "b") enum Topical { A }
    static String loggers() { return Logged.early + Logged.log.getName() + Topical.log.getName(); }
}
