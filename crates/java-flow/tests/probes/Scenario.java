import fixtures.Runs;
import java.lang.reflect.InvocationTargetException;
import java.util.*;

/** Several calls that only work together, or one that reflection cannot make. It returns what there is to see. */
record Scenario(Snippet snippet, List<Summaries.Entry> summaries) implements Probe {
    Scenario(Snippet snippet, Summaries all) { this(snippet, named(snippet, all)); }

    /** The code must at least name each method that it claims to run. */
    private static List<Summaries.Entry> named(Snippet snippet, Summaries all) {
        List<Summaries.Entry> named = new ArrayList<>();
        String code = snippet.code().statements() + snippet.code().expression();
        for (String section : snippet.method().getAnnotation(Runs.class).value().split("; ")) {
            String[] words = section.split(" ");
            for (String word : List.of(words).subList(1, words.length)) {
                List<Summaries.Entry> found = all.entries.stream()
                        .filter(it -> it.word().equals(word) && it.classes().stream().anyMatch(name -> name.endsWith("." + words[0]))).toList();
                if (found.size() != 1 || !(word.startsWith("new") || code.contains(found.get(0).name()))) {
                    throw new IllegalArgumentException("the scenario `%s` does not run one summary `%s %s`".formatted(snippet, words[0], word));
                }
                named.addAll(found);
            }
        }
        return named;
    }

    @Override public String name() { return "scenario " + snippet; }

    @Override public Object kind() { return snippet; }

    @Override public boolean hasSecret() { return snippet.usesParameter(); }

    @Override public Run run(String secret) {
        try {
            Surroundings.takeLog();
            String result = "" + snippet.apply(secret);
            return new Run(Map.of(new Sight(Sight.Kind.VALUE, "r"), result, Sight.LOG, Surroundings.takeLog()), null);
        } catch (InvocationTargetException thrown) {
            throw new Broken(snippet, thrown.getCause());
        }
    }

    @Override public String preparation(String secret) { return snippet.declare("a0", secret); }

    @Override public String expression() { return "java.util.Objects.toString(a0)"; }

    @Override public Class<?> result() { return String.class; }

    @Override public String toString() { return name(); }
}
