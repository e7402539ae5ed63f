import com.sun.source.util.JavacTask;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.file.*;
import java.util.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.*;
import javax.tools.*;

/**
 * Compiles the models in a folder, holds their declarations against this JVM's classes, and prints
 * each fault. The worst is a member that is left out, where a call would then reach another one.
 */
public class Conformance {
    static Elements elements;
    static Types types;
    static final Map<Class<?>, TypeElement> MODELS = new HashMap<>();
    static final Set<String> FAULTS = new TreeSet<>();
    static final List<Class<?>> WIDENING = List.of(byte.class, short.class, int.class, long.class, float.class,
            double.class);

    /** The classes and methods of a later Java than 17, which only a later JVM can confirm. */
    static final Set<String> LATER = Runtime.version().feature() >= 25 ? Set.of() : Set.of("IO", "MatchException",
            "SequencedCollection", "SequencedMap", "SequencedSet", "addFirst", "addLast", "getFirst", "getLast",
            "removeFirst", "removeLast");

    public static void main(String[] arguments) throws Exception {
        load(arguments[0]);
        for (Class<?> real : MODELS.keySet()) compare(MODELS.get(real), real);
        FAULTS.forEach(System.out::println);
        System.out.println("compared " + MODELS.size());
    }

    static void load(String folder) throws Exception {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null);
        List<Path> paths = Files.walk(Path.of(folder)).filter(Files::isRegularFile).toList();
        List<String> options = List.of("-proc:none", "--limit-modules", "java.base", "--patch-module",
                "java.base=" + folder);
        DiagnosticListener<JavaFileObject> listener = found -> {
            if (found.getKind() == Diagnostic.Kind.ERROR) FAULTS.add(found.toString());
        };
        JavacTask task = (JavacTask) compiler.getTask(null, files, listener, options, null,
                files.getJavaFileObjectsFromPaths(paths));
        elements = task.getElements();
        types = task.getTypes();
        ElementFilter.typesIn(task.analyze()).forEach(Conformance::collect);
    }

    static void collect(TypeElement model) {
        if (!model.toString().matches("(java|javax.crypto|javax.security)\\..*") || !isVisible(model)) return;
        Class<?> real = real(model.asType());
        if (real == null && LATER.contains(model.getSimpleName().toString())) return;
        if (real == null) FAULTS.add(model + " is no class of Java");
        else MODELS.put(real, model);
        ElementFilter.typesIn(model.getEnclosedElements()).forEach(Conformance::collect);
    }

    static boolean isVisible(Element member) {
        return member.getModifiers().contains(Modifier.PUBLIC) || member.getModifiers().contains(Modifier.PROTECTED);
    }

    static Class<?> real(TypeMirror type) {
        type = types.erasure(type);
        if (type instanceof ArrayType array) return real(array.getComponentType()).arrayType();
        if (type instanceof PrimitiveType primitive) return unboxed(real(types.boxedClass(primitive).asType()));
        if (!(type instanceof DeclaredType declared)) return void.class;
        try {
            return Class.forName(elements.getBinaryName((TypeElement) declared.asElement()).toString(), false,
                    ClassLoader.getSystemClassLoader());
        } catch (ClassNotFoundException absent) {
            return null;
        }
    }

    static Class<?> unboxed(Class<?> type) { return MethodType.methodType(type).unwrap().returnType(); }
    static Class<?> boxed(Class<?> type) { return MethodType.methodType(type).wrap().returnType(); }

    record Signature(String name, List<Class<?>> parameters) {
        static Signature of(Executable member) {
            return new Signature(member instanceof Method ? member.getName() : "<init>",
                    List.of(member.getParameterTypes()));
        }

        static Signature of(ExecutableElement member) {
            List<Class<?>> parameters = new ArrayList<>();
            for (VariableElement parameter : member.getParameters()) parameters.add(real(parameter.asType()));
            return new Signature(member.getSimpleName().toString().replace("$new", "<init>"), parameters);
        }
    }

    static void compare(TypeElement model, Class<?> real) throws Exception {
        for (Class<?> other : MODELS.keySet()) {
            boolean claimed = types.isSubtype(types.erasure(model.asType()), types.erasure(MODELS.get(other).asType()));
            if (claimed != other.isAssignableFrom(real)) FAULTS.add(model + (claimed ? " is no " : " should be a ")
                    + other.getName());
        }
        for (VariableElement field : ElementFilter.fieldsIn(model.getEnclosedElements())) {
            Object value = field.getConstantValue();
            if (value == null || !isVisible(field)) continue;
            if (!value.equals(real.getField(field.toString()).get(null))) FAULTS.add(model + "." + field
                    + " has another value");
        }
        Map<Signature, ExecutableElement> modelled = new HashMap<>();
        for (Element member : elements.getAllMembers(model)) {
            if (!(member instanceof ExecutableElement method) || !isVisible(method)) continue;
            modelled.merge(Signature.of(method), method, (a, b) -> elements.overrides(b, a, model) ? b : a);
        }
        Map<Signature, Executable> members = members(real);
        modelled.forEach((signature, method) -> {
            boolean declared = method.getEnclosingElement() == model && !signature.name().startsWith("$");
            // The lowering makes enum constants itself, and some exceptions have constructors to spare.
            boolean isFree = LATER.contains(signature.name()) || method.getKind() == ElementKind.CONSTRUCTOR
                    && (real == Enum.class || Throwable.class.isAssignableFrom(real));
            if (declared && !members.containsKey(signature) && !isFree) FAULTS.add(model + " has no " + signature);
        });
        members.forEach((signature, member) -> {
            ExecutableElement same = modelled.get(signature);
            if (same == null) {
                modelled.forEach((other, method) -> {
                    if (captures(other, signature)) FAULTS.add(model + " lacks " + signature + ", so calls reach "
                            + method);
                });
            } else if (member instanceof Method method) {
                compare(model, same, method);
            }
        });
    }

    static void compare(TypeElement model, ExecutableElement modelled, Method real) {
        Class<?> owner = real(modelled.getEnclosingElement().asType());
        boolean isConcrete = !java.lang.reflect.Modifier.isAbstract(real.getModifiers());
        // What NullPointerException overrides serves only the messages that the JVM makes up.
        boolean matters = !real.getName().equals("finalize") && real.getDeclaringClass() != NullPointerException.class;
        if (isConcrete && matters && (owner == Object.class || owner == Throwable.class)
                && real.getDeclaringClass() != owner) {
            FAULTS.add(model + " should override " + modelled);
        }
        if (modelled.getModifiers().contains(Modifier.STATIC) != java.lang.reflect.Modifier.isStatic(real.getModifiers())) {
            FAULTS.add(model + "." + modelled + " is static in only one of the two");
        }
        Class<?> result = real(modelled.getReturnType());
        if (modelled.getEnclosingElement() == model
                && result != real.getReturnType()) FAULTS.add(model + "." + modelled + " has another result");
    }

    static Map<Signature, Executable> members(Class<?> real) {
        List<Executable> all = new ArrayList<>(List.of(real.getDeclaredConstructors()));
        for (Class<?> owner = real; owner != null; owner =
                owner.getSuperclass()) all.addAll(List.of(owner.getDeclaredMethods()));
        all.addAll(List.of(real.getMethods()));
        Map<Signature, Executable> members = new HashMap<>();
        for (Executable member : all) {
            int visible = java.lang.reflect.Modifier.PUBLIC | java.lang.reflect.Modifier.PROTECTED;
            if (!member.isSynthetic() && (member.getModifiers() & visible) != 0) members.putIfAbsent(Signature.of(member), member);
        }
        return members;
    }

    /** Whether arguments of the missing member's types fit the other member. */
    static boolean captures(Signature other, Signature missing) {
        if (!other.name().equals(missing.name()) || other.parameters().size() != missing.parameters().size()) {
            return false;
        }
        for (int i = 0; i < other.parameters().size(); i++) {
            Class<?> from = missing.parameters().get(i);
            Class<?> to = other.parameters().get(i);
            int width = unboxed(from) == char.class ? 1 : WIDENING.indexOf(unboxed(from));
            boolean widens = width >= 0 && width < WIDENING.indexOf(to);
            if (!widens && !boxed(to).isAssignableFrom(boxed(from))) return false;
        }
        return true;
    }
}
