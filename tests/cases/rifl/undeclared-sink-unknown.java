// expect: unknown
// options: --policy support/secret-to-reply.xml --entry App.run
// The array in the field changes after it is stored.
class App {
    static int secret() { return 0; }

    static void run(Reply reply) { int[] codes = {0}; long[] own = {0}; reply.codes = codes; codes[0] = secret(); }
}
