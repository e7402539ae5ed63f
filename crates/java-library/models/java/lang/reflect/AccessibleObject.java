package java.lang.reflect;

import hushflow.*;

public class AccessibleObject {
    Class<?> owner;
    int member;
    boolean accessible;

    protected AccessibleObject() {}

    public static AccessibleObject $of(Class<?> owner, int member) {
        int flags = Members.flags(owner, member);
        AccessibleObject made = (flags & Members.FIELD) != 0 ? new Field()
                : (flags & Members.METHOD) != 0 ? new Method() : new Constructor<Object>();
        made.owner = owner;
        made.member = member;
        return made;
    }

    public final int $member() { return member; }

    final boolean is(int flag) { return (Members.flags(owner, member) & flag) != 0; }

    /** Stands for a message that names this member, and perhaps the caller and the class of a value. */
    final String described(Object value) {
        long shown = Unknown.withObject(Unknown.withObject(member, owner), Members.caller());
        return Unknown.text(Unknown.withObject(shown, value == null ? null : value.getClass()));
    }

    public void setAccessible(boolean accessible) { this.accessible = accessible; }
    public boolean isAccessible() { return accessible; }

    public final void $checkAccess() throws IllegalAccessException {
        // The fields of an initial object need not name a member, and one that was not made here might be any.
        if (!Values.isNew(this)) Run.unsupported("reflection on a member that is no constant has no model");
        if (accessible) return;
        String caller = Members.caller().getName();
        String name = owner.getName();
        boolean allowed = is(Members.PRIVATE) ? Text.same(name, caller) || name.startsWith(Text.concat(caller, "$"))
                : Text.same(packageOf(name), packageOf(caller)) || is(Members.PUBLIC) && owner.$is(Members.PUBLIC);
        if (allowed) return;
        if (is(Members.PROTECTED) || owner.$is(Members.PROTECTED)) {
            Run.unsupported("reflection on a protected member has no model");
        }
        throw new IllegalAccessException(described(null));
    }

    private static String packageOf(String name) { return Text.slice(name, 0, name.lastIndexOf('.') + 1); }

    /** Makes ready to use the member on a target. */
    final void prepare(Object target) throws IllegalAccessException {
        boolean needsTarget = !is(Members.STATIC | Members.CONSTRUCTOR);
        if (needsTarget && !accessible) Support.use(target);
        $checkAccess();
        if (!needsTarget) Members.initialise(owner);
        else if (!owner.isInstance(Support.used(target))) throw new IllegalArgumentException(described(target));
    }

    /** A value as the type of a parameter or field takes it, widened if that is primitive. */
    final Object fitted(Object value, int index) {
        Class<?> type = Members.type(owner, member, index);
        if (!type.isPrimitive() ? value == null || type.isInstance(value)
                : type == boolean.class ? value instanceof Boolean : type == char.class && value instanceof Character) {
            return value;
        }
        int from = value instanceof Byte ? 1 : value instanceof Short ? 2
                : value instanceof Character || value instanceof Integer ? 3
                : value instanceof Long ? 4 : value instanceof Float ? 5 : value instanceof Double ? 6 : 7;
        int to = type == byte.class ? 1 : type == short.class ? 2 : type == int.class ? 3
                : type == long.class ? 4 : type == float.class ? 5 : type == double.class ? 6 : 0;
        if (from > to) throw new IllegalArgumentException(described(value));
        Number number = value instanceof Character ? Integer.valueOf(((Character) value).charValue()) : (Number) value;
        if (to == 2) return Short.valueOf(number.shortValue());
        if (to == 3) return Integer.valueOf(number.intValue());
        if (to == 4) return Long.valueOf(number.longValue());
        if (to == 5) return Float.valueOf(number.floatValue());
        if (to == 6) return Double.valueOf(number.doubleValue());
        return value;
    }

    final boolean isSame(Object other) {
        return other instanceof AccessibleObject && ((AccessibleObject) other).owner == owner
                && ((AccessibleObject) other).member == member;
    }
}
