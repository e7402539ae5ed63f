// expect: leak
// options: --policy support/function.xml
// There is no depth at which the observer stops looking.
class App {
    record Link(int value, Link next) {}

    static Link run(int secret) {
        Link end = new Link(secret, null);
        return new Link(0, new Link(0, new Link(0, new Link(0, new Link(0, end)))));
    }
}
