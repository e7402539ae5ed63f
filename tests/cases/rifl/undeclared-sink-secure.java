// expect: secure
// options: --policy support/secret-to-reply.xml --entry App.run
// The secret goes to another array, of a type that the library never gets.
class App {
    static int secret() { return 0; }

    static void run(Reply reply) { int[] codes = {0}; long[] own = {0}; reply.codes = codes; own[0] = secret(); }
}
