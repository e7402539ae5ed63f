import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.charset.StandardCharsets;
import java.text.MessageFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;

/** The text that a logger or a stream makes of a call's arguments. */
final class Lines {
    enum Format { PLAIN, BRACES, NUMBERED, PRINTF }

    /** An earlier call of a fluent builder. */
    record Kept(String name, Object[] arguments) {}

    static String of(Format format, Site site, Object receiver, Object[] arguments, List<Kept> earlier) throws Throwable {
        if (receiver instanceof Throwable thrown) {
            return trace(thrown);
        } else if (site.owner().matches("java\\.io\\.Print(Stream|Writer)")) {
            return printed(site, arguments);
        }
        List<Object> values = new ArrayList<>(), beside = new ArrayList<>();
        for (Kept kept : earlier) {
            List<Object> list = kept.name.matches("setMessage|addArgument") ? values : beside;
            list.addAll(kept.name.equals("setMessage") ? 0 : list.size(), Arrays.asList(kept.arguments));
        }
        for (int index = 0; index < arguments.length; index++) {
            boolean isPacked = format != Format.PLAIN && index == arguments.length - 1 && arguments[index] instanceof Object[];
            values.addAll(index == 0 ? 0 : values.size(), Arrays.asList(isPacked ? (Object[]) arguments[index] : new Object[] {arguments[index]}));
        }
        values.removeIf(it -> it instanceof Level || it != null && it.getClass().getSimpleName().matches("Level|Priority"));
        for (List<Object> list : List.of(values, beside)) {
            for (int index = 0; index < list.size(); index++) {
                list.set(index, supplied(list.get(index)));
            }
        }
        List<String> parts = new ArrayList<>();
        int start = values.indexOf(values.stream().filter(String.class::isInstance).findFirst().orElse(parts));
        if (format == Format.PLAIN || start < 0) {
            beside.addAll(0, values);
        } else {
            values.subList(0, start).stream().filter(Throwable.class::isInstance).forEach(beside::add);
            List<Object> rest = values.subList(start + 1, values.size());
            if (format != Format.PRINTF && !rest.isEmpty() && rest.get(rest.size() - 1) instanceof Throwable) {
                beside.add(rest.remove(rest.size() - 1));
            }
            parts.add(formatted(format, (String) values.get(start), rest.toArray()));
        }
        beside.forEach(it -> parts.add(it instanceof Throwable thrown ? trace(thrown) : content(it)));
        return String.join(" ", parts);
    }

    /** Makes the same call on a stream in memory. */
    private static String printed(Site site, Object[] arguments) throws Throwable {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        List<Object> operands = new ArrayList<>(Arrays.asList(arguments));
        try (AutoCloseable stream = site.owner().endsWith("Stream")
                ? new PrintStream(bytes, false, StandardCharsets.UTF_8)
                : new PrintWriter(bytes, false, StandardCharsets.UTF_8)) {
            operands.add(0, stream);
            MethodType type = MethodType.fromMethodDescriptorString(site.descriptor(), null);
            MethodHandles.publicLookup().findVirtual(stream.getClass(), site.name(), type).asFixedArity().invokeWithArguments(operands);
        }
        String text = bytes.toString(StandardCharsets.UTF_8);
        return site.name().equals("println") ? text.substring(0, text.length() - System.lineSeparator().length()) : text;
    }

    /** A logger asks a lambda for its text. */
    private static Object supplied(Object value) throws ReflectiveOperationException {
        boolean isSupplier = value != null && value.getClass().isHidden()
                && Arrays.stream(value.getClass().getInterfaces()).anyMatch(it -> it.getSimpleName().endsWith("Supplier"));
        return isSupplier ? Answer.method(value, null, 0).invoke(value) : value;
    }

    private static String formatted(Format format, String pattern, Object[] arguments) {
        if (format == Format.PRINTF) {
            return String.format(pattern, arguments);
        } else if (format == Format.NUMBERED) {
            return arguments.length > 0 && pattern.matches("(?s).*\\{\\d.*") ? MessageFormat.format(pattern, arguments) : pattern;
        }
        String[] pieces = pattern.split("(?<!\\\\)\\{}", arguments.length + 1);
        StringBuilder text = new StringBuilder(pieces[0]);
        for (int index = 1; index < pieces.length; index++) {
            text.append(deeply(arguments[index - 1])).append(pieces[index]);
        }
        return text.toString();
    }

    private static String deeply(Object value) {
        String listed = Arrays.deepToString(new Object[] {value});
        return listed.substring(1, listed.length() - 1);
    }

    /** As {@link #deeply}, where characters and bytes make one text. */
    static String content(Object value) {
        return value instanceof char[] units ? new String(units)
                : value instanceof byte[] bytes ? new String(bytes, StandardCharsets.ISO_8859_1) : deeply(value);
    }

    /** An exception with its causes, less the frames. */
    static String trace(Throwable thrown) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable each = thrown; each != null && !chain.contains(each); each = each.getCause()) {
            chain.add(each);
        }
        return String.join("\nCaused by: ", chain.stream().map(String::valueOf).toList());
    }
}
