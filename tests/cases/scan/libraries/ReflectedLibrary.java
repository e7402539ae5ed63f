import java.lang.invoke.MethodHandles;

// Reflection may call the library's members too, and a handle may be a field's.
public class ReflectedLibrary {
    static class Box { String text; }

    static void call(String password) throws Throwable {
        System.out.println(String.class.getMethod("valueOf", Object.class).invoke(null, password)); // leak
        System.out.println(StringBuilder.class.getConstructor(String.class).newInstance(password)); // leak
        System.out.println(StringBuilder.class.getConstructor(String.class).newInstance("a")); // secure
        Box box = new Box(), other = new Box();
        MethodHandles.lookup().findSetter(Box.class, "text", String.class).invoke(box, password);
        System.out.println(box.text); // leak
        System.out.println(other.text); // secure
    }
}
