// expect: secure
// options: --policy ../rifl/support/channels.xml
// A message that reaches no sink is no flow.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Failure extends RuntimeException {
    public String getMessage() { return "code " + Vault.read(); }
}

class App {
    public static void main(String[] args) {
        Wire.send(1);
        if (Vault.read() > 0) throw new Failure();
        Wire.send(2);
    }
}
