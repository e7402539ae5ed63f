package java.lang.reflect;

import hushflow.*;

public final class Field extends AccessibleObject {
    Field() {}

    public String getName() { return Members.name(owner, member); }
    public Class<?> getType() { return Members.type(owner, member, 0); }
    public Class<?> getDeclaringClass() { return owner; }
    public boolean equals(Object other) { return isSame(other); }
    public int hashCode() { return owner.getName().hashCode() ^ getName().hashCode(); }
    public String toString() { return described(null); }

    public Object get(Object target) throws IllegalAccessException {
        prepare(target);
        return Members.read(owner, member, target);
    }

    public void set(Object target, Object value) throws IllegalAccessException {
        prepare(target);
        if (is(Members.FINAL) && (!accessible || is(Members.STATIC) || owner.$is(Members.RECORD))) {
            throw new IllegalAccessException(described(value));
        }
        Members.write(owner, member, target, fitted(value, 0));
    }

    private Field of(Class<?> type) {
        if (getType() != type) Run.unsupported("converting a field's value by reflection has no model");
        return this;
    }

    public boolean getBoolean(Object target) throws IllegalAccessException {
        return (Boolean) of(boolean.class).get(target);
    }

    public int getInt(Object target) throws IllegalAccessException { return (Integer) of(int.class).get(target); }
    public long getLong(Object target) throws IllegalAccessException { return (Long) of(long.class).get(target); }

    public void setBoolean(Object target, boolean value) throws IllegalAccessException {
        of(boolean.class).set(target, value);
    }

    public void setInt(Object target, int value) throws IllegalAccessException { of(int.class).set(target, value); }
    public void setLong(Object target, long value) throws IllegalAccessException { of(long.class).set(target, value); }
}
