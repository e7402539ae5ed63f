// expect: by name
// What Lombok generates or changes is unknown, and the rest of the class is checked.
import lombok.*;
import lombok.experimental.Delegate;

class Lombok {
    @lombok.ToString static class Shown { int v; }
    @Data static class Bean { int v; int zero() { return 0; } }
    @Data static class Masked { int v; public String toString() { return ""; } }
    static class Plain { int getCode() { return 0; } }
    static class Coded extends Plain { @Getter int code; }
    static class Wrapper extends Plain { @Delegate Coded inner; }
    static class Resource { int closed; void close() { closed = 1; } }

    static void use(@NonNull String text) { }
    static void close(Resource given) { @Cleanup Resource resource = given; }
    @SneakyThrows static int quiet() { return 0; }

    //@ determines \result \by \nothing;
    static int unknownText(int h) { Shown shown = new Shown(); shown.v = h; return shown.toString().length(); }

    //@ determines \result \by \nothing;
    static boolean unknownEquals(int h) { Bean bean = new Bean(); bean.v = h; return bean.equals(new Bean()); }

    //@ determines \result \by \nothing;
    static int unknownGetter(int h) { Coded coded = new Coded(); coded.code = h; return ((Plain) coded).getCode(); }

    //@ determines \result \by \nothing;
    static int unknownDelegate(Wrapper h) { return h.getCode(); }

    //@ determines \result \by \nothing;
    static int unknownNullCheck(boolean h) {
        try { use(h ? null : ""); return 0; } catch (NullPointerException e) { return 1; }
    }

    //@ determines \result \by \nothing;
    static int unknownCleanup(boolean h) { Resource it = new Resource(); if (h) close(it); return it.closed; }

    //@ determines \result \by \nothing;
    static int secureWritten(int h) { Masked it = new Masked(); it.v = h; return it.toString().length() + quiet(); }

    //@ determines \result \by \nothing;
    static int secureOtherMethod(int h) { Bean bean = new Bean(); bean.v = h; return bean.zero(); }
}
