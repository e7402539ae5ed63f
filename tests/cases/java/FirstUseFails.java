// expect: leak
// options: --policy ../rifl/support/channels.xml
// The initialiser throws.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Step {
    static int number = (new int[0])[0];
    static int down(int x) { return x - 1; }
}

class App {
    public static void main(String[] args) {
        int h = Vault.read();
        try { while (h > 0) h = Step.down(h); } catch (Error e) { Wire.send(1); }
    }
}
