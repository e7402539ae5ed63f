// expect: unknown
// options: --policy support/secret-to-out.xml --entry App.main
// The secret is which of two objects the method gives.
class App {
    int uses;
    static void out(Object value) { }
    static App secret(App a, App b) { return a; }

    public static void main(String[] args) throws Exception {
        App first = new App(), second = new App();
        secret(first, second).uses++;
        out(second.uses);
    }
}
