// expect: by name
// javac copies an initialiser into each constructor and `finally` to each exit, and each copy of a
// lambda has its own object. Both `unknown` methods leak on a JVM.
// reason: javac copies this lambda

class CopiedLambdas {
    static class Task {
        final Runnable work = () -> { };
        Task() { }
        Task(int priority) { }
    }

    static class Chained {
        final Runnable work = () -> { };
        Chained() { this(0); }
        Chained(int priority) { }
    }

    static Runnable last;

    static void leave(boolean early) {
        try {
            if (early) return;
            last = null;
        } finally {
            last = () -> { };
        }
    }

    //@ determines \result \by \nothing;
    static boolean unknownConstructors(int h) { return (h > 0 ? new Task() : new Task(0)).work == new Task().work; }

    //@ determines \result \by \nothing;
    static boolean secureOneCopy(int h) { return (h > 0 ? new Chained() : new Chained(0)).work == new Chained().work; }

    //@ determines \result \by \nothing;
    static boolean unknownFinally(int h) {
        leave(true);
        Runnable first = last;
        leave(h > 0);
        return first == last;
    }
}
