//| [[sink]]
//| call = "com.acme.trace.Span.tag"
//| [[secret]]
//| result = "com.acme.vault.Drawer.read"
import com.acme.trace.Span;
import com.acme.vault.Vault;

class ChainedSink {
    void run(String user, String password) {
        Span.current().tag("user", user); // secure
        Span.current().tag("given", password); // leak
        System.out.println(Vault.open().label()); // secure
        System.out.println(Vault.open().read()); // leak
    }
}
