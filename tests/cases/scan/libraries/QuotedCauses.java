import java.io.WriteAbortedException;
import java.rmi.RemoteException;
import javax.naming.NamingException;
import org.xml.sax.SAXException;

// Some exceptions show their cause in their own text, or keep it in a public field.
public class QuotedCauses {
    private static Exception cause(String text) { return new Exception(text); }

    static void made(String password) {
        Exception cause = cause(password);
        Exception aborted = new WriteAbortedException("x", cause);
        System.out.println(aborted.getMessage()); // leak
        Exception parsing = new SAXException(null, cause);
        System.out.println(parsing.getMessage()); // leak
        Exception plain = new IllegalStateException("x", cause);
        System.out.println(plain.getMessage()); // secure
        RemoteException remote = new RemoteException("x", cause);
        System.out.println(remote.detail); // leak
    }

    static void later(String password) {
        NamingException naming = new NamingException("x"), other = new NamingException("y");
        naming.setRootCause(cause(password));
        System.out.println("" + naming); // leak
        System.out.println("" + other); // secure
        RemoteException remote = new RemoteException("x");
        remote.detail = cause(password);
        System.out.println(remote.getMessage()); // leak
    }
}
