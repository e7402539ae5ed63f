package java.lang;

import hushflow.*;
import java.lang.reflect.*;
import java.util.ArrayList;

/** Each class has one shared object, whose bits are the class's tag. */
public final class Class<T> implements java.io.Serializable, java.lang.constant.Constable {
    private static final String OBJECT_METHODS = "equals|hashCode|toString|getClass|notify|notifyAll|wait";

    private Class() {}

    public boolean $is(int flag) { return (Members.classFlags(this) & flag) != 0; }

    public String getName() { return Classes.name(this); }
    public boolean isArray() { return getName().startsWith("["); }
    public boolean isPrimitive() { return $is(Members.PRIMITIVE); }
    public boolean isInstance(Object object) { return !isPrimitive() && Classes.isInstance(this, object); }

    public String toString() {
        return (isPrimitive() ? "" : $is(Members.INTERFACE) ? "interface " : "class ") + getName();
    }

    public String getSimpleName() {
        String name = getName();
        if (isArray() || Unknown.mishap("an odd name is cut elsewhere") && $is(Members.ODDLY_NAMED)) {
            return Unknown.text(Unknown.withText(Unknown.of("simple name"), name));
        }
        return Text.replaceMatches(name, "^.*[.$]", "", false);
    }

    public T cast(Object object) {
        if (object == null || isInstance(object)) return (T) object;
        throw new ClassCastException("Cannot cast " + object.getClass().getName() + " to " + getName());
    }

    public T[] getEnumConstants() {
        Members.initialise(this);
        return (T[]) constantsOf(this);
    }

    private static native Object[] constantsOf(Class<?> type);

    public static Class<?> forName(String name) throws ClassNotFoundException {
        Class<?> found = Members.named(name.$text());
        if (found != null) Members.initialise(found);
        else if (!Classes.isLiteral(name)) Run.unsupported("reflection on a name that is no constant has no model");
        return found != null ? found : fromLibrary(name);
    }

    private static native Class<?> fromLibrary(String name) throws ClassNotFoundException;

    /** The classes to search in turn: this one, or all its ancestors but Object. Null after the last. */
    private Class<?> searched(int index, boolean inherited) {
        Class<?> owner = index == 0 ? this : inherited ? Members.ancestor(this, index) : null;
        return index > 0 && owner == Object.class ? Void.class : owner;
    }

    private static boolean isOpaque(Class<?> owner) { return owner != Void.class && !owner.$is(Members.SOURCE); }

    private static boolean shows(int flags, int kind, boolean inherited) {
        return (flags & kind) != 0 && (!inherited || (flags & Members.PUBLIC) != 0);
    }

    private AccessibleObject find(int kind, String name, Class<?>[] parameters, boolean inherited) {
        Support.use(name);
        Class<?> owner;
        for (int index = 0; (owner = searched(index, inherited && kind != Members.CONSTRUCTOR)) != null; index++) {
            if (isOpaque(owner)) Run.unsupported("reflection on a class of the library has no model");
            for (int member = 0; (member = Members.find(owner, name, member)) != 0; ) {
                boolean fits = kind == Members.FIELD || takes(owner, member, parameters);
                if (fits && shows(Members.flags(owner, member), kind, inherited)) {
                    return AccessibleObject.$of(owner, member);
                }
            }
        }
        boolean hidden = kind == Members.METHOD ? inherited && Text.matches(name, OBJECT_METHODS)
                : $is(Members.SYNTHETIC_PARTS);
        if (hidden) Run.unsupported("reflection on a member that the sources do not declare has no model");
        return null;
    }

    private static boolean takes(Class<?> owner, int member, Class<?>[] parameters) {
        int count = parameters == null ? 0 : parameters.length;
        for (int i = 0; i < count; i++) {
            if (parameters[i] == null || parameters[i] != Members.type(owner, member, i)) return false;
        }
        return Members.type(owner, member, count) == null;
    }

    private Field field(String name, boolean inherited) throws NoSuchFieldException {
        Field found = (Field) find(Members.FIELD, name, null, inherited);
        if (found == null) throw new NoSuchFieldException(name);
        return found;
    }

    private Executable executable(int kind, String name, Class<?>[] parameters, boolean inherited)
            throws NoSuchMethodException {
        Executable found = (Executable) find(kind, name, parameters, inherited);
        if (found != null) return found;
        long shown = Unknown.withText(Unknown.withObject(0, this), name);
        for (int i = 0; parameters != null && i < parameters.length; i++) shown =
                Unknown.withObject(shown, parameters[i]);
        throw new NoSuchMethodException(Support.wording(shown));
    }

    public Field getField(String name) throws NoSuchFieldException { return field(name, true); }
    public Field getDeclaredField(String name) throws NoSuchFieldException { return field(name, false); }

    public Method getMethod(String name, Class<?>... parameters) throws NoSuchMethodException {
        return (Method) executable(Members.METHOD, name, parameters, true);
    }

    public Method getDeclaredMethod(String name, Class<?>... parameters) throws NoSuchMethodException {
        return (Method) executable(Members.METHOD, name, parameters, false);
    }

    public Constructor<T> getConstructor(Class<?>... parameters) throws NoSuchMethodException {
        return (Constructor<T>) executable(Members.CONSTRUCTOR, "<init>", parameters, true);
    }

    public Constructor<T> getDeclaredConstructor(Class<?>... parameters) throws NoSuchMethodException {
        return (Constructor<T>) executable(Members.CONSTRUCTOR, "<init>", parameters, false);
    }

    public T newInstance() throws InstantiationException, IllegalAccessException {
        AccessibleObject found = find(Members.CONSTRUCTOR, "<init>", null, false);
        if (found == null) {
            throw new InstantiationException($is(Members.INTERFACE) || !$is(Members.ABSTRACT) ? getName() : null);
        }
        found.$checkAccess();
        if ($is(Members.ABSTRACT)) throw new InstantiationException();
        return (T) Members.invoke(this, found.$member(), null, null);
    }

    /** Where the compiler or the library may add members, the list serves witnesses and no proof. */
    private ArrayList<Object> members(int kind, boolean inherited) {
        ArrayList<Object> all = new ArrayList<>();
        boolean isComplete = kind == Members.FIELD && !$is(Members.SYNTHETIC_PARTS);
        Class<?> owner;
        for (int index = 0; (owner = searched(index, inherited)) != null; index++) {
            isComplete &= !isOpaque(owner);
            for (int member = 1; Members.flags(owner, member) != 0; member++) {
                if (shows(Members.flags(owner, member), kind, inherited)) all.add(AccessibleObject.$of(owner, member));
            }
        }
        if (!isComplete && Unknown.mishap("the class has more members")) {
            Run.unsupported("listing these members has no exact model");
        }
        return all;
    }

    public Field[] getFields() { return members(Members.FIELD, true).toArray(new Field[0]); }
    public Field[] getDeclaredFields() { return members(Members.FIELD, false).toArray(new Field[0]); }
    public Method[] getMethods() { return members(Members.METHOD, true).toArray(new Method[0]); }
    public Method[] getDeclaredMethods() { return members(Members.METHOD, false).toArray(new Method[0]); }
}
