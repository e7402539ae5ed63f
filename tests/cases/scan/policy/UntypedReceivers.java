//| [[public]]
//| result = "io.acme.Span.getPassword"
//| [[secret]]
//| result = "io.acme.Span.trace"
import io.acme.Span;

// A call on a value of unknown type may be the one that a rule makes secret, and is never made public.
public class UntypedReceivers {
    static void run(Span span) {
        System.out.println(span.getPassword()); // secure
        System.out.println(io.acme.Vault.open().getPassword()); // leak
        System.out.println(Span.current().trace()); // leak
        System.out.println(Span.current().label()); // secure
    }
}
