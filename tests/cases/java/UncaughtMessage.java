// expect: unknown
// options: --policy ../rifl/support/channels.xml
// The JVM asks an exception that escapes from main for its message.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Failure extends RuntimeException {
    public String getMessage() { Wire.send(Vault.read()); return ""; }
}

class App {
    public static void main(String[] args) {
        throw new Failure();
    }
}
