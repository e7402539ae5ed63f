import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.reflect.*;
import java.util.*;

/** Prints `src/resolve/inheritable/jdk.txt`: the names that a class can inherit from this JVM's library. */
public class Inheritable {
    static final Map<String, String> LINES = new TreeMap<>();

    public static void main(String[] arguments) throws Exception {
        for (String name : List.of("java.base", "java.logging", "java.sql")) {
            ModuleReference module = ModuleFinder.ofSystem().find(name).orElseThrow();
            for (String file : module.open().list().toList()) {
                if (!file.startsWith("java/") || !file.endsWith(".class")) continue;
                String binary = file.substring(0, file.length() - ".class".length()).replace('/', '.');
                Class<?> type = Class.forName(binary, false, ClassLoader.getSystemClassLoader());
                if (isExtensible(type)) add(type);
            }
        }
        LINES.forEach((name, line) -> System.out.println((name + " " + line).strip()));
    }

    static boolean isVisible(int modifiers) { return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers); }

    static boolean isExtensible(Class<?> type) {
        if (!isVisible(type.getModifiers()) || Modifier.isFinal(type.getModifiers())) return false;
        return type.isInterface()
                || Arrays.stream(type.getDeclaredConstructors()).anyMatch(each -> isVisible(each.getModifiers()));
    }

    static void add(Class<?> type) {
        if (LINES.containsKey(type.getCanonicalName())) return;
        Set<String> words = new TreeSet<>();
        List<Class<?>> supertypes = new ArrayList<>(List.of(type.getInterfaces()));
        if (type.getSuperclass() != null && type.getSuperclass() != Object.class) supertypes.add(type.getSuperclass());
        for (Class<?> above : supertypes) {
            add(above);
            words.add("<" + above.getCanonicalName());
        }
        for (Method method : type.getDeclaredMethods()) {
            boolean staysBehind = type.isInterface() && Modifier.isStatic(method.getModifiers());
            if (isVisible(method.getModifiers()) && !staysBehind) words.add(method.getName());
        }
        for (Field field : type.getDeclaredFields()) if (isVisible(field.getModifiers())) words.add("." + field.getName());
        for (Class<?> inner : type.getDeclaredClasses()) if (isVisible(inner.getModifiers())) words.add("$" + inner.getSimpleName());
        LINES.put(type.getCanonicalName(), String.join(" ", words));
    }
}
