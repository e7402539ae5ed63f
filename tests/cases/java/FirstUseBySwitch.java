// expect: leak
// options: --policy ../rifl/support/channels.xml
// A switch initialises its enum, even if the selector is null.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Count { static int n; }

enum Mode { ON; static { Count.n++; } }

class App {
    public static void main(String[] args) {
        if (Vault.read() > 0) {
            try { switch ((Mode) null) { case ON: } } catch (NullPointerException e) { }
        }
        Wire.send(Count.n);
    }
}
