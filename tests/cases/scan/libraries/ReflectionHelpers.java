// A static member takes any object, so the `null` may come through a helper.
public class ReflectionHelpers {
    private static String banner = "";
    private static String footer = "";

    private static void announce(String text) {
        System.out.println(text); // leak
    }

    private static void greet(String text) {
        System.out.println(text); // secure
    }

    private static void call(Object target, String name, Object argument) throws Exception {
        ReflectionHelpers.class.getDeclaredMethod(name, String.class).invoke(target, argument);
    }

    private static void store(Object target, String name, Object value) throws Exception {
        ReflectionHelpers.class.getDeclaredField(name).set(target, value);
    }

    static void run(String password) throws Exception {
        call(null, "announce", password);
        store(null, "banner", password);
        System.out.println(banner); // leak
        System.out.println(footer); // secure
    }
}
