import com.sun.source.util.JavacTask;
import java.util.*;
import java.util.stream.*;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.*;
import javax.tools.ToolProvider;

/**
 * Prints `crates/java-types/signatures/jdk.txt`: the public and protected API of this JDK. It asks
 * javac's mirrors, which unlike `java.lang.reflect` know which fields are constants.
 */
public class Signatures {
    static final List<String> MODULES = List.of("java.base", "java.logging", "java.management", "java.naming",
            "java.net.http", "java.security.jgss", "java.security.sasl", "java.sql", "java.xml");
    /** Their overrides tell nothing new. */
    static final List<String> OF_OBJECT = List.of("equals(Object)", "hashCode", "toString");
    static final Map<String, TypeElement> CLASSES = new TreeMap<>();
    static Elements elements;
    static Types types;
    static TypeElement current;

    public static void main(String[] arguments) {
        JavacTask task = (JavacTask) ToolProvider.getSystemJavaCompiler().getTask(null, null, null, null, null, null);
        elements = task.getElements();
        types = task.getTypes();
        for (String module : MODULES) {
            for (var export : ElementFilter.exportsIn(elements.getModuleElement(module).getDirectives())) {
                if (export.getTargetModules() == null) collect(export.getPackage());
            }
        }
        StringBuilder text = new StringBuilder("# Printed by crates/java/tests/jvm/Signatures.java on JDK 17.\n");
        for (TypeElement type : CLASSES.values()) {
            current = type;
            Map<String, String> members = new TreeMap<>();
            List<TypeMirror> supertypes = new ArrayList<>();
            flatten(type.asType(), members, supertypes);
            text.append('\n').append(header(supertypes)).append('\n');
            members.values().forEach(member -> text.append(' ').append(member).append('\n'));
        }
        System.out.print(text);
    }

    static void collect(Element around) {
        for (TypeElement type : ElementFilter.typesIn(around.getEnclosedElements())) {
            if (!isVisible(type)) continue;
            CLASSES.put(binaryName(type), type);
            collect(type);
        }
    }

    static boolean has(Element element, Modifier modifier) { return element.getModifiers().contains(modifier); }
    static boolean isVisible(Element element) { return has(element, Modifier.PUBLIC) || has(element, Modifier.PROTECTED); }
    static String binaryName(Element type) { return elements.getBinaryName((TypeElement) type).toString(); }

    /** A supertype that is not listed passes its members and supertypes on to the class. */
    static void flatten(TypeMirror type, Map<String, String> members, List<TypeMirror> supertypes) {
        Element owner = types.asElement(type);
        for (Element member : owner.getEnclosedElements()) {
            boolean staysBehind = owner != current && (member.getKind() == ElementKind.CONSTRUCTOR
                    || owner.getKind().isInterface() && member.getKind() == ElementKind.METHOD && has(member, Modifier.STATIC));
            if (member instanceof TypeElement && !isVisible(member) && isPassedOn(member.getSimpleName(), type)) {
                members.putIfAbsent("/" + member.getSimpleName(), "hides " + member.getSimpleName());
            }
            if (!isVisible(member) || staysBehind || member instanceof TypeElement) continue;
            TypeMirror seen = types.asMemberOf((DeclaredType) current.asType(), member);
            if (member instanceof ExecutableElement method) {
                String erased = list("(", ((ExecutableType) types.erasure(seen)).getParameterTypes(), ",", ")");
                if (OF_OBJECT.contains(method.getSimpleName() + erased) && !binaryName(current).equals("java.lang.Object")) continue;
                members.putIfAbsent(method.getSimpleName() + "/" + erased, method(method, (ExecutableType) seen));
            } else {
                members.putIfAbsent(member.getSimpleName().toString(), field((VariableElement) member, seen));
            }
        }
        for (TypeMirror above : types.directSupertypes(type)) {
            Element named = types.asElement(above);
            if (!CLASSES.containsKey(binaryName(named))) flatten(above, members, supertypes);
            else if (supertypes.stream().noneMatch(other -> types.asElement(other) == named)) supertypes.add(above);
        }
    }

    /** Whether a supertype has a visible member class of this name. */
    static boolean isPassedOn(Name name, TypeMirror type) {
        return types.directSupertypes(type).stream().anyMatch(above ->
                CLASSES.containsKey(binaryName(types.asElement(above)) + "$" + name) || isPassedOn(name, above));
    }

    static String header(List<TypeMirror> supertypes) {
        supertypes.removeIf(above -> binaryName(types.asElement(above)).equals("java.lang.Object"));
        boolean isInterface = current.getKind().isInterface();
        Map<Boolean, List<TypeMirror>> extended = supertypes.stream()
                .collect(Collectors.partitioningBy(above -> isInterface || types.asElement(above).getKind().isClass()));
        return "complete " + (isInterface ? "interface " : words(current, Modifier.ABSTRACT, Modifier.FINAL) + "class ")
                + binaryName(current) + variables(current.getTypeParameters().stream().map(Element::asType).toList())
                + list(" extends ", extended.get(true), ", ", "") + list(" implements ", extended.get(false), ", ", "");
    }

    static String field(VariableElement field, TypeMirror type) {
        Object value = field.getConstantValue();
        if (value instanceof Character letter) value = (int) letter;
        boolean isPlainText = value instanceof String text && text.matches("[ -~&&[^\"\\\\]]*");
        boolean isWhole = value instanceof Number && !(value instanceof Float || value instanceof Double);
        return words(field, Modifier.PROTECTED, Modifier.STATIC, Modifier.FINAL) + show(type) + " " + field.getSimpleName()
                + (isPlainText ? " = \"" + value + "\"" : isWhole ? " = " + value : "");
    }

    static String method(ExecutableElement method, ExecutableType type) {
        String words = current.getKind().isInterface() ? words(method, Modifier.STATIC, Modifier.DEFAULT)
                : words(method, Modifier.PROTECTED, Modifier.STATIC, Modifier.ABSTRACT, Modifier.FINAL);
        String variables = type.getTypeVariables().isEmpty() ? "" : variables(type.getTypeVariables()) + " ";
        String name = method.getKind() == ElementKind.CONSTRUCTOR ? "new" : show(type.getReturnType()) + " " + method.getSimpleName();
        String parameters = list("", type.getParameterTypes(), ", ", "");
        if (method.isVarArgs()) parameters = parameters.replaceAll("\\[]$", "...");
        return words + variables + name + "(" + parameters + ")" + list(" throws ", type.getThrownTypes(), ", ", "");
    }

    static String words(Element element, Modifier... modifiers) {
        return Stream.of(modifiers).filter(each -> has(element, each)).map(each -> each + " ").collect(Collectors.joining());
    }

    static String variables(List<? extends TypeMirror> variables) {
        StringJoiner all = new StringJoiner(", ", "<", ">").setEmptyValue("");
        for (TypeMirror variable : variables) {
            String bound = show(((TypeVariable) variable).getUpperBound());
            all.add(variable + (bound.equals("Object") ? "" : " extends " + bound));
        }
        return all.toString();
    }

    static String list(String before, List<? extends TypeMirror> all, String between, String after) {
        return all.isEmpty() ? "" : all.stream().map(Signatures::show).collect(Collectors.joining(between, before, after));
    }

    static String show(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> show(((ArrayType) type).getComponentType()) + "[]";
            case DECLARED -> shortName(types.asElement(type)) + list("<", ((DeclaredType) type).getTypeArguments(), ", ", ">");
            case INTERSECTION -> list("", ((IntersectionType) type).getBounds(), " & ", "");
            case WILDCARD -> {
                WildcardType wildcard = (WildcardType) type;
                yield wildcard.getExtendsBound() != null ? "? extends " + show(wildcard.getExtendsBound())
                        : wildcard.getSuperBound() != null ? "? super " + show(wildcard.getSuperBound()) : "?";
            }
            default -> type.toString();
        };
    }

    static String shortName(Element type) {
        String name = binaryName(type), simple = name.substring(name.lastIndexOf('.') + 1);
        String neighbour = elements.getPackageOf(current).getQualifiedName() + "." + simple;
        String meant = CLASSES.containsKey(neighbour) ? neighbour : "java.lang." + simple;
        return name.equals(meant) && CLASSES.containsKey(name) ? simple : name;
    }
}
