import java.text.SimpleDateFormat;
import java.util.*;

// A subclass's `toString()` hides its content only where that very object is printed.
public class MaskedCollections {
    private static class Settings extends Properties {
        @Override public String toString() { return "***"; }
    }

    private static class Names extends ArrayList<String> {
        @Override public String toString() { return "***"; }
    }

    private static class Moment extends Date {
        Moment(long time) { super(time); }

        @Override public String toString() { return "***"; }
    }

    static void whole(String password) {
        Properties settings = new Settings();
        settings.put("a", password);
        System.out.println(settings); // secure
        settings.list(System.out); // leak
    }

    static void copied(String password) {
        Properties settings = new Settings();
        settings.put("a", password);
        System.out.println(new HashMap<>(settings)); // leak
    }

    static void entries(String password) {
        Properties settings = new Settings();
        settings.put("a", password);
        System.out.println(settings.entrySet()); // leak
    }

    static void part(String password) {
        List<String> names = new Names();
        names.add(password);
        System.out.println(names.subList(0, 1)); // leak
    }

    static void dates(String password, String user) {
        System.out.printf("%tQ", new Moment(password.hashCode())); // leak
        SimpleDateFormat first = new SimpleDateFormat(), second = new SimpleDateFormat();
        first.getCalendar().setTimeZone(new SimpleTimeZone(0, password));
        second.getCalendar().setTimeZone(new SimpleTimeZone(0, user));
        System.out.println(first.getTimeZone().getID()); // leak
        System.out.println(second.getTimeZone().getID()); // secure
    }
}
