import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Runs many replays in one JVM. Each argument is a folder with the replays in `replays` and one or
 * more versions of a program in its other folders. It prints `result FOLDER/VERSION/REPLAY CODE`.
 */
class Replays {
    static List<Path> list(Path folder) throws Exception {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    static URL compile(Path folder) throws Exception {
        List<String> arguments = new ArrayList<>(List.of("-nowarn", "-proc:none", "-encoding", "UTF-8"));
        arguments.addAll(List.of("-d", folder.toString()));
        list(folder).forEach(file -> arguments.add(file.toString()));
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException(folder + " does not compile");
        }
        return folder.toUri().toURL();
    }

    public static void main(String[] folders) throws Exception {
        for (String folder : folders) {
            Path replays = Path.of(folder, "replays");
            List<Path> sources = list(replays);
            URL compiled = compile(replays);
            for (Path version : list(Path.of(folder)).stream().filter(it -> !it.equals(replays)).toList()) {
                ClassLoader loader = new URLClassLoader(new URL[] {compiled, compile(version)});
                for (Path source : sources) {
                    String name = source.getFileName().toString().replace(".java", "");
                    Object code = loader.loadClass(name).getMethod("replay").invoke(null);
                    System.out.println("result " + version + "/" + name + " " + code);
                }
            }
        }
        System.exit(0);
    }
}
