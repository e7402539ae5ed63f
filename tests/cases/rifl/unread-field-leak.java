// expect: leak
// options: --policy support/user-pin-to-out.xml --entry App.run
// A sink shows the fields that no code reads.
class User { int pin; }

class Order { User buyer; }

class App {
    static void out(Object value) { }

    static void run(Order order) { out(order); }
}
