// expect: secure
// options: --entry App.run
// proof: summaries
// warning: none
// Nothing reads the secret.
import java.nio.charset.Charset;
class App {
    private final String password;
    private final String user;
    private final Charset charset;
    App(String user, String password, String encoding) {
        this.user = user;
        this.password = password;
        this.charset = Charset.forName(encoding);
    }
    public String run() { return "App(" + user + ")"; }
}
