import com.acme.Requests;
import jakarta.servlet.http.HttpServletRequest;

// A summary does not know what a call with none has left in the object.
public class UnsummarisedWrites {
    static void filled(HttpServletRequest request, String password) {
        Requests.remember(request, password);
        System.out.println(request.getAttribute("note")); // leak
    }

    static void other(HttpServletRequest request, String user) {
        Requests.remember(request, user);
        System.out.println(request.getAttribute("note")); // secure
    }
}
