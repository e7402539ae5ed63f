// expect: by name
// What Lombok generates is checked like written code. A class with an annotation that has no model is unknown.
import lombok.*;
import lombok.experimental.Delegate;
import lombok.experimental.Helper;
import lombok.experimental.SuperBuilder;

class Lombok {
    @Data static class Bean { boolean shown; @ToString.Exclude @EqualsAndHashCode.Exclude boolean hidden; }
    @Data static class Masked { int v; public String toString() { return ""; } }
    @Value @With @Builder static class Pair { boolean a; @ToString.Exclude boolean b; }
    @Getter @SuperBuilder static class Above { int a; }
    @Getter @SuperBuilder static class Below extends Above { int b; }
    static class Plain { int getCode() { return 0; } }
    static class Coded extends Plain { @Getter int code; }
    static class Wrapper extends Plain { @Delegate Coded inner; }
    @Getter(newOption = true) static class Newer { int a; }
    static class Resource { int closed; void close() { closed = 1; } }

    static void use(@NonNull String text) { }
    static void close(Resource given) { @Cleanup Resource resource = given; }
    @SneakyThrows static int quiet() { return 0; }
    static Bean bean(boolean shown, boolean hidden) { val it = new Bean(); it.setShown(shown); it.setHidden(hidden); return it; }

    //@ determines \result \by \nothing;
    static int leakText(boolean h) { return bean(h, false).toString().length(); }

    //@ determines \result \by \nothing;
    static int secureText(boolean h) { return bean(false, h).toString().length(); }

    //@ determines \result \by \nothing;
    static boolean leakEquals(boolean h) { return bean(h, false).equals(new Bean()); }

    //@ determines \result \by \nothing;
    static int secureEquals(boolean h) { return bean(false, h).equals(new Bean()) ? bean(true, h).hashCode() : 0; }

    //@ determines \result \by \nothing;
    static int leakBuilderText(boolean h) { return Pair.builder().b(h).toString().length(); }

    //@ determines \result \by \nothing;
    static int secureBuiltText(boolean h) { return Pair.builder().b(h).build().toString().length(); }

    //@ determines \result \by \nothing;
    static boolean leakWith(boolean h) { return Pair.builder().b(h).build().withA(true).isB(); }

    //@ determines \result \by \nothing;
    static boolean secureWith(boolean h) { return Pair.builder().b(h).build().withB(true).isB(); }

    //@ determines \result \by \nothing;
    static int leakSuperBuilder(int h) { return Below.builder().a(h).b(1).build().getA(); }

    //@ determines \result \by \nothing;
    static int secureSuperBuilder(int h) { return Below.builder().a(h).b(1).build().getB(); }

    //@ determines \result \by \nothing;
    static int leakOverridingGetter(int h) { Coded coded = new Coded(); coded.code = h; return ((Plain) coded).getCode(); }

    //@ determines \result \by \nothing;
    static int leakNullCheck(boolean h) {
        try { use(h ? null : ""); return 0; } catch (NullPointerException e) { return 1; }
    }

    //@ determines \result \by \nothing;
    static int leakCleanup(boolean h) { Resource it = new Resource(); if (h) close(it); return it.closed; }

    //@ determines \result \by \nothing;
    static int secureWritten(int h) { Masked it = new Masked(); it.v = h; return it.toString().length() + quiet(); }

    //@ determines \result \by \nothing;
    static int unknownDelegate(Wrapper h) { return h.getCode(); }

    //@ determines \result \by \nothing;
    static int unknownOption(int h) { return new Newer().getA(); }

    //@ determines \result \by \nothing;
    static int unknownHelper(int h) { @Helper class Near { int quiet() { return h; } } return quiet(); }
}
