// expect: secure
// No run ends, and one trace is a prefix of the other.
public class TracePrefixBranch {
    static int secret;
    static void send(int x) { }
    static class P { int x; P(int x) { this.x = x; } }
    public static void main(String[] args) {
        send(1);
        if (secret > 0) send(2);
        while (true) { }
    }
}
