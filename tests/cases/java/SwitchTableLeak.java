// expect: leak
// options: --policy ../rifl/support/channels.xml
// javac keeps one table for all enum switches of a class, so a switch on one enum initialises the other.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Count { static int n; }

enum Mode { ON; static { Count.n++; } }
enum Side { LEFT }

class App {
    static void never(Mode mode) { switch (mode) { case ON: } }
    public static void main(String[] args) {
        if (Vault.read() > 0) switch (Side.LEFT) { case LEFT: }
        Wire.send(Count.n);
    }
}
