import java.util.Map;

// An object from outside is in a state that its constructor and its setters allow.
public class OutsideState {
    private final boolean masks;
    private final String shown;
    private final String password;
    private boolean verbose = false;

    public OutsideState(String password) {
        this.masks = true;
        this.shown = password.substring(0, 1);
        this.password = password;
    }

    public void setVerbose(boolean verbose) { this.verbose = verbose; }

    public void report(Map<String, String> settings, Mode mode) {
        System.out.println(shown); // leak
        if (verbose) System.out.println(password); // leak
        if (mode == Mode.LOUD && "yes".equals(settings.get("trace"))) System.out.println(password); // leak
        System.out.println(settings.get("mail.password")); // leak
    }

    public enum Mode { QUIET, NORMAL, LOUD }
}
