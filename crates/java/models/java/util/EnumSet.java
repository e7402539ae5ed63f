package java.util;

import hushflow.*;

public abstract class EnumSet<E extends Enum<E>> extends KeySet<E> implements Cloneable, java.io.Serializable {
    private EnumSet() { super(new EnumMap<E, Object>((Class<E>) (Class<?>) Enum.class)); }

    public static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> type) {
        Support.use(type);
        return new EnumSet<E>() {};
    }

    public static <E extends Enum<E>> EnumSet<E> of(E first, E... rest) {
        EnumSet<E> set = new EnumSet<E>() {};
        set.add(first);
        for (int i = 0; i < rest.length; i++) set.add(rest[i]);
        return set;
    }

    public EnumSet<E> clone() {
        EnumSet<E> copy = new EnumSet<E>() {};
        copy.addAll(this);
        return copy;
    }
}
