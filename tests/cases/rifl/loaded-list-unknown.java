// expect: unknown
// options: --policy support/user-pin-to-out.xml --entry App.run
// The list may hold users, which the library can read.
class User { int pin; }

class App {
    static void out(Object value) { }

    static native java.util.List<User> all();

    static void run() { out(all().hashCode()); }
}
