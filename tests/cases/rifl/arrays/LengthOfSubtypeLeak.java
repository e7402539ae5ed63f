// expect: leak
// options: --policy ../support/object-length.xml --entry App.run
// A `String[]` is an `Object[]`.
class App {
    static void run(String[] names) {
        System.out.println(names.length);
    }
}
