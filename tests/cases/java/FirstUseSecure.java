// expect: secure
// options: --policy ../rifl/support/channels.xml
// Nothing can tell when these classes are initialised.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

enum Size { SMALL(1); final int n; Size(int n) { this.n = n; } }

class Step {
    static int[] sizes = {Size.SMALL.n, 2};
    static int down(int x) { return x - 1; }
}

class App {
    public static void main(String[] args) {
        int h = Vault.read();
        while (h > 0) h = Step.down(h);
        Wire.send(Step.sizes[1]);
    }
}
