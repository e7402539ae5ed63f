import java.lang.reflect.InvocationTargetException;
import java.util.function.Supplier;

// Reflection passes on what a constructor throws, and reads what an inner class captures.
public class ReflectedErrors {
    private static String kept;

    static class Failing {
        Failing() { throw new IllegalStateException(kept); }
    }

    static void make(String password) throws Exception {
        kept = password;
        try {
            Failing.class.getDeclaredConstructor().newInstance();
        } catch (InvocationTargetException e) {
            System.out.println(e.getTargetException()); // leak
        }
        try {
            StringBuilder.class.getConstructor(String.class).newInstance("a");
        } catch (InvocationTargetException e) {
            System.out.println(e.getTargetException()); // secure
        }
    }

    static void read(String password) throws Exception {
        Supplier<Boolean> test = new Supplier<>() { public Boolean get() { return password == null; } };
        System.out.println(test.get()); // secure
        System.out.println(test.getClass().getDeclaredFields()[0].get(test)); // leak
    }
}
