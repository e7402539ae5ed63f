// expect: leak
// The event after the loop shows where it ended.
class TraceAfterLoop {
    static int secret;
    static void send(int x) { }
    public static void main(String[] args) {
        for (int i = 0; i < secret; i++) send(7);
        send(8);
        System.exit(0);
    }
}
