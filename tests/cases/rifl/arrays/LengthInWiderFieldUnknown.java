// expect: unknown
// options: --policy ../support/string-length.xml --entry App.run
// The field may start with a `String[]`.
class App {
    CharSequence[] words;

    static void run(App app) {
        System.out.println(app.words.length);
    }
}
