// expect: leak
// options: --policy ../services/support/user-to-console.xml --entry App.run --effort=0.02 --solver none
// The leak needs inputs of two rare classes, while the plainest run leads to many long ones.
class App {
    static class User {
        String password;
    }

    static class Step {
        Step next;

        void take(User user) { }
        void pass(User user) { }
    }

    static class First extends Step { }
    static class Second extends Step { }
    static class Third extends Step { }
    static class Fourth extends Step { }

    static class Passing extends Step {
        void pass(User user) { next.take(user); }
    }

    static class Tracing extends Step {
        void take(User user) { System.out.println(user.password); }
    }

    static void run(User user, Step step, int[] rows, int[] columns) {
        step.pass(user);
        for (int row : rows) {
            for (int column : columns) System.out.println(row < column);
        }
    }
}
