// expect: secure
// options: --policy ../support/user-pin-to-out.xml --entry App.main
// warning: none
// To clear a secret field is no mistake.
class User {
    int pin;
    void set(int value) { pin = 0; }
}

class App {
    static void out(Object shown) {}

    public static void main(String[] args) throws Exception {
        User user = new User();
        user.set(args.length);
        out(user.pin);
    }
}
