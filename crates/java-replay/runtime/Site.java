import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** The method that a call names, or the field that an initialiser writes, on a line of the class {@code caller}. */
record Site(String owner, String name, String descriptor, boolean isStatic, boolean isRecursive, String caller, int line) {
    /** The line of a method reference, which a class file does not tell. */
    static final int REFERENCE = 0;
    /** That of a call from anywhere. */
    static final int ANYWHERE = -1;

    Site(String owner, String name, String descriptor, boolean isStatic, boolean isRecursive) {
        this(owner, name, descriptor, isStatic, isRecursive, "", ANYWHERE);
    }

    static Site of(Executable target) {
        StringBuilder descriptor = new StringBuilder("(");
        for (Class<?> parameter : target.getParameterTypes()) {
            descriptor.append(parameter.descriptorString());
        }
        Class<?> result = target instanceof Method method ? method.getReturnType() : target.getDeclaringClass();
        descriptor.append(')').append(result.descriptorString());
        String name = target instanceof Method ? target.getName() : "<init>";
        boolean isStatic = Modifier.isStatic(target.getModifiers()) || !(target instanceof Method);
        return new Site(target.getDeclaringClass().getName(), name, descriptor.toString(), isStatic, false);
    }

    /** The descriptors of the parameters in the descriptor of a method. */
    static List<String> parameters(String descriptor) {
        List<String> parameters = new ArrayList<>();
        for (int from = 1, to = 1; descriptor.charAt(from) != ')'; from = to) {
            while (descriptor.charAt(to) == '[') {
                to++;
            }
            to = (descriptor.charAt(to) == 'L' ? descriptor.indexOf(';', to) : to) + 1;
            parameters.add(descriptor.substring(from, to));
        }
        return parameters;
    }

    boolean isConstructor() {
        return name.equals("<init>");
    }

    boolean isExit() {
        return List.of("java.lang.System", "java.lang.Runtime").contains(owner) && List.of("exit", "halt").contains(name);
    }

    /** Whether a rule's member is this one. {@code f(*)} is any overload. */
    boolean is(String member) {
        return descriptor.startsWith("(")
                ? member.startsWith(name + "(") && (member.endsWith("(*)") || member.equals(method()))
                : member.equals(name);
    }

    /** Such as {@code f(int,String[])}. */
    String method() {
        return name + "(" + String.join(",", parameters(descriptor).stream().map(Site::simple).toList()) + ")";
    }

    private static String simple(String descriptor) {
        if (descriptor.startsWith("[")) {
            return simple(descriptor.substring(1)) + "[]";
        }
        int primitive = "ZBSCIJFD".indexOf(descriptor);
        int qualifier = Math.max(0, Math.max(descriptor.lastIndexOf('/'), descriptor.lastIndexOf('$')));
        return primitive < 0
                ? descriptor.substring(qualifier + 1, descriptor.length() - 1)
                : "boolean byte short char int long float double".split(" ")[primitive];
    }

    /** What a call gives that is not made. */
    Object zero() {
        int primitive = "ZBSCIJFD".indexOf(descriptor.substring(descriptor.indexOf(')') + 1));
        return primitive < 0 ? null : List.of(false, (byte) 0, (short) 0, '\0', 0, 0L, 0f, 0d).get(primitive);
    }
}
