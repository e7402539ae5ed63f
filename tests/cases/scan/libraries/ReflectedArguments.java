import java.lang.reflect.*;
import java.util.*;

// Reflection may fill an argument, and a proxy answers for its text and its default methods too.
public class ReflectedArguments {
    interface Named { default void greet(String text) {} }

    static void filled(Method method, String user, String password) throws Exception {
        List<String> secret = new ArrayList<>(), open = new ArrayList<>();
        method.invoke(null, secret, password);
        System.out.println(secret); // leak
        System.out.println(open); // secure
    }

    static void proxied(String password) {
        Named proxy = (Named) Proxy.newProxyInstance(null, new Class<?>[] {Named.class}, (self, method, given) -> {
            System.out.println(given[0]); // leak
            return password;
        });
        proxy.greet(password);
        System.out.println("" + proxy); // leak
    }
}
