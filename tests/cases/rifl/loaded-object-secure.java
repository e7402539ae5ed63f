// expect: secure
// options: --policy support/user-pin-to-out.xml --entry App.run
// The object is loaded and not shown.
class User { int pin; }

class App {
    static void out(int value) { }

    static void run() { User user = Store.load(); out(1); }
}
