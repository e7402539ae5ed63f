// expect: secure
// options: --policy support/inherited-final.xml
// A final method stands for an interface's in a class that inherits both, and only there.
class App {
    interface Vault { int read(); }

    static class Base { public final int read() { return 1; } }

    static class Heir extends Base implements Vault { }

    public static void main(String[] args) {
        Vault vault = new Heir();
        vault.read();
        System.out.println(new Base().read());
    }
}
