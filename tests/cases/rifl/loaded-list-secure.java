// expect: secure
// options: --policy support/user-pin-to-out.xml --entry App.run
// It holds only names.
class User { int pin; }

class App {
    static void out(Object value) { }

    static native java.util.List<String> all();

    static void run() { out(all().hashCode()); }
}
