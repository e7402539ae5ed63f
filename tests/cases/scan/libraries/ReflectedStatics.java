// Reflection calls private methods and writes static fields.
public class ReflectedStatics {
    private static String banner = "";

    private static void announce(String text) {
        System.out.println("announcing"); // secure
        System.out.println(text); // leak
    }

    static void call(String password) throws Exception {
        ReflectedStatics.class.getDeclaredMethod("announce", String.class).invoke(null, password);
    }

    static void store(String user, String password) throws Exception {
        ReflectedStatics.class.getDeclaredField("banner").set(null, password);
        System.out.println(user); // secure
        System.out.println(banner); // leak
    }
}
