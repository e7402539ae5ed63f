// expect: secure
// options: --policy ../rifl/support/channels.xml
// The switches of another top-level class have a table of their own.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Count { static int n; }

enum Mode { ON; static { Count.n++; } }
enum Side { LEFT }
class Other { static void never(Mode mode) { switch (mode) { case ON: } } }

class App {
    public static void main(String[] args) {
        if (Vault.read() > 0) switch (Side.LEFT) { case LEFT: }
        Wire.send(Count.n);
    }
}
