// expect: secure
// options: --policy support/inner-call.xml --entry App.main
// A source parameter is secret in the calls that the program makes.
class App {
    static class Gate {
        Gate(int door, int code) {
            System.out.println(door);
        }
    }

    public static void main(String[] args) {
        new Gate(1, 2);
    }
}
