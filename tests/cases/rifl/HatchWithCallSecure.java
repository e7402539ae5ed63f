// expect: secure
// options: --policy support/hatch-text.xml
// A hatch can use fields and methods.
class App {
    private String password = "initial";

    boolean run(String guess) {
        return password.equals(guess);
    }
}
