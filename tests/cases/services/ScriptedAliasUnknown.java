// expect: unknown
// options: --policy support/user-to-console.xml --entry App.run
// An answer is never an object that the library was not given.
class App {
    static class User {
        private String password;
    }

    static class Box {
        String text;
    }

    static native Box fresh();

    static void run(User user, Box own) {
        own.text = user.password;
        System.out.println(fresh().text);
    }
}
