// Whether a pattern's variable stays in scope may hang on what the sources do not show.
public class DisputedPatterns {
    private String text = "none", label = "none";

    public void afterAnUnreachableBreak(String password) {
        if (!((Object) password instanceof String text)) {
            while (true) { try { break; } finally { return; } }
        }
        System.out.println(text); // leak
    }

    public void afterAnUnknownConstant(String password) {
        if (!((Object) password instanceof String other)) {
            while (com.acme.Flags.ALWAYS) { }
        }
        System.out.println(other); // leak
    }

    public void afterAPlainArm(String password) {
        if (!((Object) password instanceof String label)) {
            Thread.yield();
        }
        System.out.println(label); // secure
    }
}
