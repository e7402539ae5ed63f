// expect: unknown
// options: --policy ../rifl/support/channels.xml
// A library that is given a class may initialise it.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Count { static int n; }

class Plugin { static { Count.n++; } }

class App {
    public static void main(String[] args) {
        if (Vault.read() > 0) {
            com.example.Loader.load(Plugin.class);
        }
        Wire.send(Count.n);
    }
}
