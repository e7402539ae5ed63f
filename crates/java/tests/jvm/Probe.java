/** What a program under test reports through. A JVM prints each report, and Hushflow traces it. */
class Probe {
    interface Step {
        Object run() throws Throwable;
    }

    interface Action {
        void run() throws Throwable;
    }

    /** Must be known, and the same on both sides. */
    static void exact(String report) {
        Console.print(report);
    }

    /** May be unknown to Hushflow, but not different. */
    static void loose(String report) {
        Console.print(report);
    }

    static void see(Object value) {
        exact("" + value);
    }

    static void maybe(Object value) {
        loose("" + value);
    }

    static void seeOutcome(Step step) {
        try {
            see(step.run());
        } catch (Throwable thrown) {
            exact(thrown.getClass().getName());
            maybe(thrown.getMessage());
        }
    }

    static void run(Action action) {
        seeOutcome(() -> {
            action.run();
            return "done";
        });
    }
}
