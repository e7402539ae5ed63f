package hushflow;

import java.util.AbstractList;
import java.util.ListIterator;

/** A cursor that shows that it can go both ways, as that of `iterator()` need not. */
public class ListCursor<E> extends Cursor<E> implements ListIterator<E> {
    public ListCursor(AbstractList<E> list, int next) {
        super(list, next);
    }
}
