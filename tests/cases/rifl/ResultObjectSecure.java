// expect: secure
// options: --policy support/function.xml
// An object shows all that it holds.
class App {
    static class Reply {
        int[] codes = new int[2];
    }

    static Reply run(int secret) {
        Reply draft = new Reply(), reply = new Reply();
        draft.codes[1] = secret;
        return reply;
    }
}
