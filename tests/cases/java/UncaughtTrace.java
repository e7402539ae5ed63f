// expect: unknown
// options: --policy ../rifl/support/channels.xml
// The JVM lets an exception that escapes print itself.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Failure extends RuntimeException {
    public void printStackTrace(java.io.PrintStream out) { Wire.send(Vault.read()); }
}

class App {
    public static void main(String[] args) {
        throw new Failure();
    }
}
