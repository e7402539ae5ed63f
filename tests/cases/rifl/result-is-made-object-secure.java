// expect: secure
// options: --policy support/secret-to-out.xml --entry App.main
// The objects that the secret may be are only read.
class App {
    int uses;
    static void out(Object value) { }
    static App secret(App a, App b) { return a; }

    public static void main(String[] args) throws Exception {
        App first = new App(), second = new App();
        int uses = secret(first, second).uses;
        out(second.uses);
    }
}
