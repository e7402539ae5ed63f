import java.lang.reflect.Array;
import java.lang.reflect.Field;

// Reflection shows the value of a field or an element only when it is read.
public class ReflectedFields {
    static class Login { String user, password; }

    static void dump(Login login) throws IllegalAccessException {
        for (Field field : login.getClass().getDeclaredFields()) {
            field.setAccessible(true);
            System.out.println(field.getName()); // secure
            System.out.println(field.get(login)); // leak
        }
    }

    static void elements(String user, String password) {
        Object command = new String[] {user, password};
        System.out.println(Array.getLength(command)); // secure
        System.out.println(Array.get(command, 1)); // leak
    }
}
