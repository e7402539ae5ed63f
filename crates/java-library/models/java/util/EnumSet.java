package java.util;

import hushflow.*;

public abstract class EnumSet<E extends Enum<E>> extends KeySet<E> implements Cloneable, java.io.Serializable {
    private EnumSet(Class<?> type) { super(new EnumMap<E, Object>((Class<E>) type)); }

    public static <E extends Enum<E>> EnumSet<E> allOf(Class<E> type) {
        EnumSet<E> set = noneOf(type);
        for (E constant : type.getEnumConstants()) set.add(constant);
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> type) { return new Elements<E>(type); }

    public static <E extends Enum<E>> EnumSet<E> of(E first, E... rest) {
        EnumSet<E> set = new Elements<E>(first.getClass());
        set.add(first);
        for (int i = 0; i < rest.length; i++) set.add(rest[i]);
        return set;
    }

    public native EnumSet<E> clone();

    private static final class Elements<E extends Enum<E>> extends EnumSet<E> {
        Elements(Class<?> type) { super(type); }
    }
}
