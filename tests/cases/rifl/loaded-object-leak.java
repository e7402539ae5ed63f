// expect: leak
// options: --policy support/user-pin-to-out.xml --entry App.run
// A source field is secret in an object that the library makes too.
class User { int pin; }

class App {
    static void out(int value) { }

    static void run() { User user = Store.load(); out(user.pin); }
}
