import java.lang.reflect.*;
import java.util.*;

/** Prints the members of the named classes and of those in them, and what their probes give. */
class Members {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            Class<?> top = Class.forName(name);
            describe(top);
            for (Method probe : top.getDeclaredMethods()) {
                if (probe.getParameterCount() == 0 && probe.getReturnType() == String.class) {
                    System.out.println("probe " + name + "." + probe.getName() + " " + probe.invoke(null));
                }
            }
        }
    }

    static void describe(Class<?> owner) {
        for (Field field : owner.getDeclaredFields()) print(field, field.getName(), field.getType());
        for (Method method : owner.getDeclaredMethods()) print(method, method.getName() + list(method, 0), method.getReturnType());
        int hidden = owner.isEnum() ? 2 : owner.isMemberClass() && !Modifier.isStatic(owner.getModifiers()) ? 1 : 0;
        for (Constructor<?> made : owner.getDeclaredConstructors()) print(made, "<init>" + list(made, hidden), void.class);
        for (Class<?> inner : owner.getDeclaredClasses()) describe(inner);
    }

    static String list(Executable code, int hidden) {
        StringJoiner all = new StringJoiner(",", "(", ")");
        Arrays.stream(code.getParameterTypes()).skip(hidden).forEach(type -> all.add(type.getTypeName()));
        return all.toString();
    }

    static void print(Member member, String name, Class<?> type) {
        int shown = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;
        if (!member.isSynthetic()) {
            String modifiers = Modifier.toString(member.getModifiers() & shown);
            System.out.println("member " + member.getDeclaringClass().getName() + " " + name + " " + type.getTypeName() + " " + modifiers);
        }
    }
}
