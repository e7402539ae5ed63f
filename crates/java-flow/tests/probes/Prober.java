import fixtures.Fence;
import java.nio.file.*;
import java.util.*;

/**
 * Calls each summarised method with a secret in one operand, and then again with another secret.
 * Whatever differs becomes a line of a program in `../programs`, which no scan may clear.
 *
 * <p>It runs in an empty folder. Its arguments are the crate's folder and, to try a few probes, a
 * pattern for their names. What is wrong before any scan goes to `../faults.txt`.
 */
public class Prober {
    final Runner runner = new Runner();
    final Summaries summaries;
    final Snippets snippets;
    final Programs programs;
    final Coverage coverage;
    final Reasons neverCalled, assumed;
    final Set<List<Object>> written = new HashSet<>();
    final List<String> faults = new ArrayList<>();
    int probes;

    Prober(Path crate) throws Exception {
        Path here = crate.resolve("tests/probes");
        summaries = new Summaries(crate.resolve("summaries"), crate.resolve("../java-types/signatures"));
        snippets = new Snippets(here.resolve("samples"));
        assumed = new Reasons(here.resolve("assumed.txt"));
        neverCalled = new Reasons(here.resolve("never-called.txt"));
        programs = new Programs(here, assumed);
        coverage = new Coverage(summaries, here);
    }

    public static void main(String[] arguments) {
        var errors = System.err;
        int status = 1;
        try {
            Surroundings.prepare();
            new Prober(Path.of(arguments[0])).probeAll(arguments.length > 1 ? arguments[1] : "");
            status = 0;
        } catch (Throwable thrown) {
            thrown.printStackTrace(errors);
        }
        Fence.halt(status);
    }

    void probeAll(String only) throws Exception {
        List<Scenario> scenarios = snippets.scenarios.stream().map(it -> new Scenario(it, summaries)).toList();
        Fence.raise(Path.of("").toAbsolutePath());
        FenceCheck.run();
        programs.addBeans();
        for (Probe scenario : scenarios) if (Reasons.finds(only, scenario.name())) probe(scenario);
        new Calls(summaries, snippets, runner, name -> !neverCalled.covers(name)).forEach(only, this::probe);

        faults.addAll(runner.faults);
        if (only.isEmpty()) {
            for (Reasons list : List.of(neverCalled, assumed)) faults.addAll(list.unused());
            faults.addAll(coverage.faults());
        }
        Fence.lower(() -> {
            programs.save(Path.of("../programs"));
            Files.write(Path.of("../faults.txt"), faults);
            Surroundings.REPORT.print(probes + " probes, " + written.size() + " written\n" + coverage.table());
        });
    }

    void probe(Probe probe) {
        probes++;
        Runner.Comparison outcome = runner.compare(probe);
        coverage.add(probe, outcome);
        if (outcome.differing().isEmpty() || written.contains(List.of(probe.kind(), outcome.differing()))) return;
        SortedSet<Sight> differing = runner.confirm(probe, outcome);
        if (!differing.isEmpty() && written.add(List.of(probe.kind(), differing))) programs.add(probe, differing);
    }
}
