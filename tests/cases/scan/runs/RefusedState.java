// No run starts with an object whose constructor has thrown.
public class RefusedState {
    private final String password;
    private final boolean isVerbose;

    public RefusedState(String password, boolean isVerbose) {
        this.password = password;
        this.isVerbose = isVerbose;
        if (isVerbose) throw new IllegalArgumentException("not in production");
    }

    public void show() {
        if (isVerbose) System.out.println(password); // secure
        if (!isVerbose) System.out.println(password); // leak
    }
}
