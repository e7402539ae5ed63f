import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Supplier;

/** Makes both runs and compares what they show. */
final class Judge {
    static final int SAME = 0;
    static final int LEAK = 1;
    static final int NO_REPLAY = 2;

    /** Sets up the start of one run and makes its calls. */
    interface Script<R> {
        void play(R run) throws Throwable;
    }

    /** The exit code. */
    static <R extends Attempt> int compare(Supplier<R> fresh, Script<R> first, Script<R> second)
            throws InterruptedException {
        PrintStream report = System.out;
        PrintStream errors = System.err;
        InputStream input = System.in;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        System.setErr(new PrintStream(OutputStream.nullOutputStream()));
        System.setIn(InputStream.nullInputStream());
        List<R> runs = List.of(Attempt.of(fresh.get(), first), Attempt.of(fresh.get(), second));
        R again = runs.get(0).trace.equals(runs.get(1).trace) ? runs.get(0) : Attempt.of(fresh.get(), first);
        System.setOut(report);
        System.setErr(errors);
        System.setIn(input);
        for (R run : runs) {
            if (run.obstacle != null) {
                report.println("cannot replay: " + run.obstacle);
                return NO_REPLAY;
            }
        }
        List<String> a = runs.get(0).trace;
        List<String> b = runs.get(1).trace;
        int at = 0;
        while (at < a.size() && at < b.size() && a.get(at).equals(b.get(at))) {
            at++;
        }
        // A run with no result counts only for what it has shown so far.
        boolean bothEnded = runs.get(0).stop == null && runs.get(1).stop == null;
        boolean differ = at < Math.min(a.size(), b.size()) || bothEnded && a.size() != b.size();
        if (differ && at < a.size() && at < again.trace.size() && !a.get(at).equals(again.trace.get(at))) {
            report.println("cannot replay: one run differs from itself in " + a.get(at));
            return NO_REPLAY;
        }
        if (a.isEmpty() && b.isEmpty() && runs.stream().allMatch(Attempt::hasFailed)) {
            report.println("cannot replay: neither run shows anything, since " + runs.get(0).stop);
            return NO_REPLAY;
        }
        report.println(differ ? "leak: the runs look different" : "the runs look the same");
        for (int index = 0; index < runs.size(); index++) {
            R run = runs.get(index);
            if (differ) {
                String shown = at < run.trace.size() ? run.trace.get(at) : "nothing more";
                report.println("  run " + (index + 1) + ": " + shown);
            } else if (run.stop != null) {
                report.println("  run " + (index + 1) + " has no result: " + run.stop);
            }
        }
        return differ ? LEAK : SAME;
    }
}
