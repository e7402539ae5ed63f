import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.*;
import javax.tools.*;

/**
 * Prints what javac makes of each expression in the Java files of a folder. Further arguments are
 * javac's options. After a line with a file's path, each line has, apart by tabs: the range in
 * bytes, the kind of tree, the erased type, what a name or a call refers to, and the value of a
 * constant variable (of a string, its hash code).
 */
public class Attributed extends TreePathScanner<Void, Void> {
    static final PrintWriter OUT = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)));
    static Trees trees;
    static Types types;
    static Elements elements;
    final CompilationUnitTree unit;
    /** The offset in UTF-8 of each character. */
    final int[] offsets;
    final Map<Element, Tree> locals = new HashMap<>();

    public static void main(String[] arguments) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        List<Path> paths = Files.walk(Path.of(arguments[0])).filter(path -> path.toString().endsWith(".java")
                && !path.endsWith("module-info.java")).sorted().toList();
        // With errors, as for a library that is not there, the rest is still attributed.
        List<String> options = new ArrayList<>(List.of("-proc:none", "-XDshould-stop.ifError=FLOW", "-Xmaxerrs", "1000000"));
        options.addAll(List.of(arguments).subList(1, arguments.length));
        JavacTask task = (JavacTask) compiler.getTask(null, files, error -> {}, options, null, files.getJavaFileObjectsFromPaths(paths));
        trees = Trees.instance(task);
        types = task.getTypes();
        elements = task.getElements();
        Iterable<? extends CompilationUnitTree> units = task.parse();
        task.analyze();
        for (CompilationUnitTree unit : units) {
            OUT.println(unit.getSourceFile().getName());
            new Attributed(unit).scan(new TreePath(unit), null);
        }
        OUT.flush();
    }

    Attributed(CompilationUnitTree unit) throws IOException {
        this.unit = unit;
        CharSequence text = unit.getSourceFile().getCharContent(true);
        offsets = new int[text.length() + 1];
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            offsets[i + 1] = offsets[i] + (letter < 0x80 ? 1 : letter < 0x800 || Character.isSurrogate(letter) ? 2 : 3);
        }
    }

    @Override public Void visitImport(ImportTree tree, Void nothing) { return null; }
    @Override public Void visitAnnotation(AnnotationTree tree, Void nothing) { return null; }

    @Override public Void visitVariable(VariableTree tree, Void nothing) {
        locals.put(trees.getElement(getCurrentPath()), tree);
        return super.visitVariable(tree, nothing);
    }

    @Override public Void scan(Tree tree, Void nothing) {
        // Inside javac, types and annotations are expressions too.
        boolean isPlain = tree == null || tree instanceof LiteralTree || tree instanceof ParenthesizedTree
                || tree.getKind().name().matches(".*(_TYPE|WILDCARD|ANNOTATION)");
        if (tree instanceof ExpressionTree && !isPlain) print(new TreePath(getCurrentPath(), tree));
        return super.scan(tree, nothing);
    }

    void print(TreePath path) {
        Tree tree = path.getLeaf();
        Element element = trees.getElement(path);
        boolean isName = tree instanceof IdentifierTree || tree instanceof MemberSelectTree;
        String range = range(tree), type = erased(trees.getTypeMirror(path)), target = "";
        if (range == null || type.contains("!") || isName && !(element instanceof VariableElement)) return;
        if (element instanceof ExecutableElement method && !(tree instanceof LambdaExpressionTree)) {
            if (tree instanceof NewClassTree creation && creation.getClassBody() != null) method = superConstructor(path, creation);
            if (method == null) return;
            String parameters = method.getParameters().stream().map(each -> erased(types.erasure(each.asType()))).collect(Collectors.joining(","));
            target = "method " + name(method.getEnclosingElement()) + " " + method.getSimpleName() + "(" + parameters + ")";
        } else if (tree instanceof MethodInvocationTree || tree instanceof NewClassTree) {
            return;
        } else if (isName && !element.getKind().isField()) {
            target = locals.containsKey(element) ? "local " + Objects.requireNonNullElse(range(locals.get(element)), "!") : "";
        } else if (isName && !List.of("this", "super", "class").contains(element.getSimpleName().toString())) {
            target = "field " + name(element.getEnclosingElement()) + " " + element.getSimpleName();
        }
        Object value = isName ? ((VariableElement) element).getConstantValue() : null;
        if (value instanceof Character letter) value = (int) letter;
        boolean isWhole = value instanceof Number && !(value instanceof Float || value instanceof Double);
        String constant = isWhole ? value.toString() : value instanceof String text ? "#" + text.hashCode() : "";
        if (!target.contains("!")) OUT.println(String.join("\t", range, tree.getKind().name(), type, target, constant));
    }

    ExecutableElement superConstructor(TreePath path, NewClassTree creation) {
        for (Tree member : creation.getClassBody().getMembers()) {
            if (member instanceof MethodTree method && method.getName().contentEquals("<init>")
                    && method.getBody().getStatements().get(0) instanceof ExpressionStatementTree call) {
                return trees.getElement(new TreePath(path, call.getExpression())) instanceof ExecutableElement found ? found : null;
            }
        }
        return null;
    }

    /** Null for a tree that javac has added. */
    String range(Tree tree) {
        long start = trees.getSourcePositions().getStartPosition(unit, tree);
        long end = trees.getSourcePositions().getEndPosition(unit, tree);
        return start < 0 || end <= start ? null : offsets[(int) start] + " " + offsets[(int) end];
    }

    /** With `!` if it is in error. The bounds of an intersection have `&` between them. */
    static String erased(TypeMirror type) {
        if (type == null) return "!";
        return switch (type.getKind()) {
            case ERROR, NONE, OTHER, PACKAGE, EXECUTABLE -> "!";
            case NULL -> "null";
            case ARRAY -> erased(((ArrayType) type).getComponentType()).replace("&", "[]&") + "[]";
            case TYPEVAR -> erased(((TypeVariable) type).getUpperBound());
            case INTERSECTION -> ((IntersectionType) type).getBounds().stream().map(Attributed::erased).collect(Collectors.joining("&"));
            case DECLARED -> name(types.asElement(type));
            case UNION, WILDCARD -> erased(types.erasure(type));
            default -> type.getKind().name().toLowerCase(Locale.ROOT);
        };
    }

    /** The binary name; a class in a block has no name that compilers agree on. */
    static String name(Element type) {
        if (!(type instanceof TypeElement declared)) return "!";
        String name = elements.getBinaryName(declared).toString();
        return name.matches(".*\\$[0-9].*") ? "local" : name;
    }
}
