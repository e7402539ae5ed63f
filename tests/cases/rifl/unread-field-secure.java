// expect: secure
// options: --policy support/user-pin-to-out.xml --entry App.run
// No field leads to a user.
class User { int pin; }

class Order { String buyer; }

class App {
    static void out(Object value) { }

    static void run(Order order) { out(order); }
}
