// expect: leak
public class TracePrefixGuardedLoopLeak {
    static int secret;
    static void send(int x) { }
    static class P { int x; P(int x) { this.x = x; } }
    public static void main(String[] args) {
        if (secret > 0) for (int i = 0; i < secret; i++) send(7);
        else send(8);
        System.exit(0);
    }
}
