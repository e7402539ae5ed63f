import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Runs many replays in one JVM. Its arguments are a class path, and folders with `src` and `replays`.
 * Beside each replay it writes NAME.out, with the exit code and then what the replay printed.
 */
class Replayer {
    static List<Path> sources(Path folder) throws Exception {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(it -> it.toString().endsWith(".java")).sorted().toList();
        }
    }

    static boolean compiles(Path folder, String jars) throws Exception {
        List<String> arguments = new ArrayList<>(List.of("-nowarn", "-encoding", "UTF-8", "-cp", jars, "-d", folder.toString()));
        boolean usesLombok = false;
        for (Path file : sources(folder)) {
            arguments.add(file.toString());
            usesLombok |= Files.readString(file).contains("import lombok.");
        }
        arguments.addAll(usesLombok ? List.of("-processorpath", jars) : List.of("-proc:none"));
        OutputStream dropped = OutputStream.nullOutputStream();
        return ToolProvider.getSystemJavaCompiler().run(null, dropped, dropped, arguments.toArray(String[]::new)) == 0;
    }

    public static void main(String[] arguments) throws Exception {
        for (String folder : List.of(arguments).subList(1, arguments.length)) {
            Path program = Path.of(folder, "src"), replays = Path.of(folder, "replays");
            if (!compiles(program, arguments[0])) {
                continue;
            } else if (!compiles(replays, "")) {
                throw new IllegalStateException(replays + " does not compile");
            }
            List<URL> path = new ArrayList<>(List.of(replays.toUri().toURL(), program.toUri().toURL()));
            for (String jar : arguments[0].split(File.pathSeparator)) {
                path.add(Path.of(jar).toUri().toURL());
            }
            ClassLoader loader = new URLClassLoader(path.toArray(URL[]::new));
            for (Path source : sources(replays)) {
                String name = source.getFileName().toString().replace(".java", "");
                ByteArrayOutputStream printed = new ByteArrayOutputStream();
                System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
                Object code = loader.loadClass(name).getMethod("replay").invoke(null);
                Files.writeString(replays.resolve(name + ".out"), code + "\n" + printed.toString(StandardCharsets.UTF_8));
            }
        }
        System.exit(0);
    }
}
