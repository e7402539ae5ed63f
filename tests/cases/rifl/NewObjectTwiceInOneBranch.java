// expect: leak
// One branch sends two objects, and the other sends one twice.
class NewObjectTwiceInOneBranch {
    static boolean secret;
    static class Token { }
    static void send(Object o) { }
    public static void main(String[] args) {
        Token first, second;
        if (secret) { first = new Token(); second = new Token(); } else { first = second = new Token(); }
        send(first);
        send(second);
    }
}
