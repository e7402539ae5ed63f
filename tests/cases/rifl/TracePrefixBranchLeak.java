// expect: leak
public class TracePrefixBranchLeak {
    static int secret;
    static void send(int x) { }
    static class P { int x; P(int x) { this.x = x; } }
    public static void main(String[] args) {
        send(1);
        if (secret > 0) send(2);
        send(3);
        while (true) { }
    }
}
