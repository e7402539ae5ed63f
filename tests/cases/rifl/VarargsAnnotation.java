// expect: secure
// options: --entry App.run
// Javac accepts it.
import java.lang.annotation.*;
class App {
    @Target(ElementType.TYPE_USE) @interface Nullable {}
    static void unused(String @Nullable ... names) {}
    static String run(String password) { return "ok"; }
}
