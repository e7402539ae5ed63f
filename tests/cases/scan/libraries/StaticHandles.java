import java.lang.invoke.MethodHandles;

// A handle writes a static field.
public class StaticHandles {
    private static String banner = "";

    static void store(String user, String password) throws Exception {
        MethodHandles.lookup().findStaticVarHandle(StaticHandles.class, "banner", String.class).set(password);
        System.out.println(user); // secure
        System.out.println(banner); // leak
    }
}
