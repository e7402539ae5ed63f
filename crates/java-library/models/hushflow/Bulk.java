package hushflow;

import java.util.*;
import java.util.function.*;

/**
 * The walks that the library makes by itself, for a stream or a {@code forEach}. Unlike an iterator,
 * one of them may go on after its collection has changed, and may find out only at the end.
 */
public final class Bulk {
    private Bulk() {}

    /** False if the sink has had enough. */
    public static <T> boolean feed(Iterator<T> each, Predicate<? super T> sink) {
        long before = each.$content(0);
        while (!each.$isStale() && each.hasNext()) {
            if (!sink.test(each.next())) {
                if (each.$isStale()) fail(each.$content(before));
                return false;
            }
        }
        if (each.$isStale()) stray(each, before, known -> sink.test((T) Unknown.object(known)));
        return true;
    }

    public static <T> void forEach(Iterator<T> each, Consumer<? super T> action) {
        Objects.requireNonNull(action);
        long before = each.$content(0);
        while (!each.$isStale() && each.hasNext()) action.accept(each.next());
        if (each.$isStale()) stray(each, before, known -> action.accept((T) Unknown.object(known)));
    }

    /** Takes any number of steps, each with what the collection has held so far. */
    static void stray(Iterator<?> each, long before, LongConsumer step) {
        long known = each.$content(before);
        while (Unknown.mishapOf(known)) {
            step.accept(known);
            known = each.$content(known);
        }
        fail(known);
    }

    private static void fail(long known) {
        Support.noWitness();
        if (Unknown.mishapOf(~known)) throw new ConcurrentModificationException();
    }
}
