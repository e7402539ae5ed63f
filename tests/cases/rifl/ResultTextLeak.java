// expect: leak
// options: --policy support/function.xml
// A text shows its content, and not which object holds it.
class App {
    static String run(boolean secret) {
        return secret ? new String("same") : "Same";
    }
}
