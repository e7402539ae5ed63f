// expect: unknown
// options: --policy support/user-pin-to-out.xml --entry App.run
// The library reads the fields that no code reads.
class User { int pin; }

class Order { User buyer; }

class App {
    static void out(Object value) { }

    static void run(Order order) { int size = Json.size(order); out(size); }
}
