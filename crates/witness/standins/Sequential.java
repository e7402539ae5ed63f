package hushflow.standins;

import java.util.Collection;

/** One thread may do all the work of a parallel stream. */
public final class Sequential {
    public static Object $parallelStream(Collection<?> items) { return items.stream(); }
    public static Object $parallel(Object stream) { return stream; }
}
