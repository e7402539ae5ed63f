import java.util.Map;
import javax.ws.rs.core.HttpHeaders;
import org.w3c.dom.Element;

// What is kept under a secret's key may come in a wrapper or go to a function, and a library may name the key.
public class WrappedLookups {
    static void named(HttpHeaders headers, org.apache.http.HttpRequest request) {
        System.out.println(headers.getHeaderString(HttpHeaders.AUTHORIZATION)); // leak
        System.out.println(headers.getHeaderString(HttpHeaders.ACCEPT)); // secure
        System.out.println(request.getFirstHeader(org.apache.http.HttpHeaders.AUTHORIZATION).getValue()); // leak
    }

    static void wrapped(Element element) {
        System.out.println(element.getAttributeNode("password").getValue()); // leak
        System.out.println(element.getAttributeNode("user").getValue()); // secure
    }

    static void passed(Map<String, String> first, Map<String, String> second) {
        first.compute("password", (key, value) -> {
            System.out.println(value); // leak
            return value;
        });
        second.compute("user", (key, value) -> {
            System.out.println(value); // secure
            return value;
        });
    }
}
