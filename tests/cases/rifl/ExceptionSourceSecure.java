// expect: secure
// options: --policy support/exception-source.xml
// Whether the method throws is secret.
class App {
    static void unlock() throws java.io.IOException {}

    public static void main(String[] args) {
        try {
            unlock();
            System.out.println("over");
        } catch (Exception refused) {
            System.out.println("over");
        }
    }
}
