// expect: secure
// options: --policy support/user-pin-to-out.xml --entry App.run
// Its answer is not shown.
class App {
    static void out(int value) { }

    static void run(User user) { int pin = user.pin; int copy = user.getPin(); out(1); }
}
