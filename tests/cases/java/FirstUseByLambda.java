// expect: leak
// options: --policy ../rifl/support/channels.xml
// Making a lambda initialises an interface that has a default method.
class Vault { static int read() { return 0; } }
class Wire { static void send(int value) { } }

class Count { static int n; }

interface Task { int MARK = Count.n++; void run(); default void skip() { } }

class App {
    public static void main(String[] args) {
        if (Vault.read() > 0) {
            Task task = () -> { };
        }
        Wire.send(Count.n);
    }
}
