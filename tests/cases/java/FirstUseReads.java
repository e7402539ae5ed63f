// expect: leak
// options: --policy ../rifl/support/channels.xml
// The initialiser reads an array that changes later.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Count { static final int[] N = {0}; }

class Step {
    static int number = Count.N[0];
    static int down(int x) { return x - 1; }
}

class App {
    public static void main(String[] args) {
        int h = Vault.read();
        while (h > 0) h = Step.down(h);
        Count.N[0] = 1;
        Wire.send(Step.number);
    }
}
