import java.text.SimpleDateFormat;
import java.util.*;
import javax.naming.NamingException;

// What these calls and fields leave inside a library's object shows later.
public class InnerState {
    private static class Row extends Vector<String> {
        void show(String password) {
            add("");
            elementData[0] = password;
            System.out.println(get(0)); // leak
        }
    }

    private static class Settings extends Properties {
        void show(String password) {
            defaults = new Properties();
            defaults.put("a", password);
            System.out.println(getProperty("a")); // leak
        }
    }

    static void naming(String user, String password) {
        NamingException first = new NamingException("a"), second = new NamingException("b");
        first.appendRemainingComponent(password);
        second.appendRemainingComponent(user);
        System.out.println("" + first); // leak
        System.out.println("" + second); // secure
    }

    static void dates(String password) throws Exception {
        SimpleDateFormat asked = new SimpleDateFormat("yyyy"), other = new SimpleDateFormat("yyyy");
        asked.parse(password);
        other.parse(password);
        System.out.println(asked.getCalendar()); // leak
        System.out.println(other.format(new Date(0))); // secure
    }

    static void shuffle(String password) {
        Random random = new Random(1);
        Collections.shuffle(Arrays.asList(password.split("")), random);
        System.out.println(random.nextInt()); // leak
    }
}
