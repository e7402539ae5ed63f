import java.lang.reflect.Proxy;

// A call on a proxy reaches its handler.
public class Proxies {
    interface Directory { void bind(String text); }

    static void bind(String host, String password) {
        Class<?>[] types = {Directory.class};
        Directory traced = (Directory) Proxy.newProxyInstance(null, types, (proxy, method, arguments) -> {
            System.out.println("calling " + host); // secure
            System.out.println("with " + arguments[0]); // leak
            return null;
        });
        traced.bind(password);
    }
}
