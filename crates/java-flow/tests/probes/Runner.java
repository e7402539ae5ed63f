import fixtures.Fence;
import java.util.*;
import java.util.regex.Pattern;

/** Runs a probe with pairs of secrets, and tells what depends on them from what changes by itself. */
class Runner {
    static final String CONSTANT = "12";
    private static final String[][] PAIRS = {{CONSTANT, "3457"}, {"hunter two", "%d[ <sword/fish"}};
    /** Which of the pair each further run gets. No clock or counter follows this order. */
    private static final int[] ORDER = {1, 0, 0, 1, 0, 1, 1, 0, 0, 0, 1, 1};
    private static final Pattern IDENTITY = Pattern.compile("@[0-9a-f]{5,}");
    private static final long PATIENCE_MILLIS = 60_000;

    /** `failure` is null if it returned for both secrets of a pair. */
    record Comparison(SortedSet<Sight> differing, Map<String[], List<Probe.Run>> runs, Throwable failure) {}

    final Set<String> faults = new TreeSet<>();
    private volatile Probe current;
    private volatile long started;

    Runner() {
        Thread watchdog = new Thread(() -> {
            while (current == null || System.nanoTime() - started < PATIENCE_MILLIS * 1_000_000) java.util.concurrent.locks.LockSupport.parkNanos(200_000_000);
            Surroundings.REPORT.println(current + " does not return. Give it other samples, or list it in never-called.txt");
            Fence.halt(1);
        });
        watchdog.setDaemon(true);
        watchdog.start();
    }

    boolean returns(Probe probe) { return run(probe, CONSTANT).failure() == null; }

    Comparison compare(Probe probe) {
        SortedSet<Sight> differing = new TreeSet<>();
        Map<String[], List<Probe.Run>> runs = new HashMap<>();
        if (!probe.hasSecret()) return new Comparison(differing, runs, run(probe, CONSTANT).failure());
        List<Throwable> failures = new ArrayList<>();
        for (String[] pair : PAIRS) {
            Probe.Run first = run(probe, pair[0]), second = run(probe, pair[1]);
            runs.put(pair, List.of(first, second));
            differing.addAll(differences(first, second));
            failures.add(first.failure() != null ? first.failure() : second.failure());
        }
        return new Comparison(differing, runs, failures.contains(null) ? null : failures.get(0));
    }

    /** Keeps the sights that follow the secret in run after run. */
    SortedSet<Sight> confirm(Probe probe, Comparison outcome) {
        SortedSet<Sight> confirmed = new TreeSet<>();
        for (String[] pair : PAIRS) {
            List<Probe.Run> runs = outcome.runs.get(pair);
            Set<Sight> left = differences(runs.get(0), runs.get(1));
            left.removeAll(confirmed);
            for (int at = 0; at < ORDER.length && !left.isEmpty(); at++) {
                Map<Sight, String> before = runs.get(ORDER[at]).seen(), again = run(probe, pair[ORDER[at]]).seen();
                left.removeIf(it -> !again.containsKey(it) || !isSame(before.get(it), again.get(it)));
            }
            confirmed.addAll(left);
        }
        return confirmed;
    }

    private static Set<Sight> differences(Probe.Run first, Probe.Run second) {
        Set<Sight> sights = new HashSet<>(first.seen().keySet());
        sights.removeIf(it -> !second.seen().containsKey(it) || isSame(first.seen().get(it), second.seen().get(it)));
        return sights;
    }

    private static boolean isSame(String first, String second) { return first.equals(second) || steady(first).equals(steady(second)); }

    /** A text that quotes a secret stands for that alone, so that a time or a port beside it does not hide it. */
    private static String steady(String text) {
        return text.contains("hunter two") ? "hunter two" : text.contains("<sword/fish") ? "<sword/fish" : IDENTITY.matcher(text).replaceAll("@");
    }

    private Probe.Run run(Probe probe, String secret) {
        started = System.nanoTime();
        current = probe;
        Probe.Run run;
        try {
            run = probe.run(secret);
        } catch (Probe.Broken broken) {
            faults.add(broken.getMessage());
            run = new Probe.Run(Map.of(), broken);
        }
        Surroundings.restore();
        current = null;
        Fence.takeTrespasses().forEach(it -> faults.add(probe.name() + " was kept from " + it + ". Give it `@Only` samples, or list it in never-called.txt"));
        return run;
    }
}
