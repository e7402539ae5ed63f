// expect: leak
// options: --policy support/function.xml
// An argument may be the receiver.
class App {
    int mine, theirs;

    int run(int secret, App other) {
        other.mine = secret;
        return mine;
    }
}
