// expect: unknown
// options: --policy support/user-pin-to-out.xml --entry App.run
// `User` has no source, and its getter may read the secret field.
class App {
    static void out(int value) { }

    static void run(User user) { int pin = user.pin; int copy = user.getPin(); out(copy); }
}
