// expect: leak
// options: --policy ../rifl/support/channels.xml
// The initialiser writes another class's field.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Count { static int n; }

class Step {
    static int number = Count.n++;
    static int down(int x) { return x - 1; }
}

class App {
    public static void main(String[] args) {
        int h = Vault.read();
        while (h > 0) h = Step.down(h);
        Wire.send(Count.n);
    }
}
