// A field of type `Object` holds an object of the project only if some call passes it one.
class Account {
    String password;
    @Override public String toString() { return password; } // leak
}

record Envelope(Object content) {} // leak

record Counter(Object key) {} // secure

public class HeldObjects {
    private static Object last;

    static void keep(Account account, String name) {
        last = new Envelope(account);
        System.out.println(new Counter(name)); // secure
    }
}
