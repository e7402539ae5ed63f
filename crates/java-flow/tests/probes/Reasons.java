import java.io.IOException;
import java.nio.file.*;
import java.util.*;
import java.util.regex.Pattern;

/** A checked-in list of patterns, in groups that each start with a comment that gives their reason. */
class Reasons {
    private final Path file;
    private final List<Pattern> patterns;
    private final Set<Pattern> used = new HashSet<>();

    Reasons(Path file) throws IOException {
        this.file = file;
        patterns = lines(file).stream().map(Pattern::compile).toList();
    }

    static List<String> lines(Path file) throws IOException {
        return Files.readAllLines(file).stream().filter(it -> !it.isBlank() && !it.startsWith("#")).toList();
    }

    static boolean finds(String pattern, String text) { return pattern.isEmpty() || Pattern.compile(pattern).matcher(text).find(); }

    boolean covers(String text) {
        List<Pattern> matching = patterns.stream().filter(it -> it.matcher(text).find()).toList();
        used.addAll(matching);
        return !matching.isEmpty();
    }

    List<String> unused() {
        return patterns.stream().filter(it -> !used.contains(it)).map(it -> file.getFileName() + " has no use for: " + it).toList();
    }
}
