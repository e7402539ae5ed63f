// A rule on an interface's method covers the one that a class inherits for it.
//| [[secret]]
//| result = "InheritedImplementations.Vault.get"
//| [[secret]]
//| parameter = "InheritedImplementations.Till.pay#pin"
//| [[sink]]
//| result = "InheritedImplementations.Page.show"
public class InheritedImplementations {
    interface Vault { String get(); }
    interface Source { String get(); }
    interface Both extends Source, Vault { }
    interface Till { void pay(String pin); }
    interface Page { String show(String password); }

    static class Base {
        public String get() { return System.getenv("A"); }

        public void pay(String code) { System.out.println(code); } // leak

        public String show(String password) { return password; } // leak
    }

    static class Apart {
        public String get() { return System.getenv("B"); }
    }

    static class Heir extends Base implements Vault, Till, Page { }

    static class Kept extends java.util.concurrent.atomic.AtomicReference<String> implements Vault { }

    static void run() {
        Vault heir = new Heir(), kept = new Kept();
        System.out.println(heir.get()); // leak
        System.out.println(kept.get()); // leak
        Both both = () -> System.getenv("C");
        System.out.println(both.get()); // leak
        System.out.println(new Apart().get()); // secure
    }
}
