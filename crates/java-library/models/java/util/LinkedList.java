package java.util;

import hushflow.*;
import java.util.function.Consumer;

public class LinkedList<E> extends Sequence<E> implements List<E>, Deque<E>, Cloneable, java.io.Serializable {
    public LinkedList() {}
    public LinkedList(Collection<? extends E> others) { addAll(others); }

    public RuntimeException $badIndex(int index) {
        return new IndexOutOfBoundsException("Index: " + index + ", Size: " + $size());
    }

    public boolean $goesOn(int index) { return index < $size(); }

    public boolean isEmpty() { return size() == 0; }
    public void addFirst(E element) { $addFirst(element); }
    public void addLast(E element) { $addLast(element); }
    public E removeFirst() { return $removeFirst(); }
    public E removeLast() { return $removeLast(); }
    public E getFirst() { return $get(0); }
    public E getLast() { return $get($size() - 1); }
    public E pollFirst() { return $size() == 0 ? null : $removeFirst(); }
    public E pollLast() { return $size() == 0 ? null : $removeLast(); }
    public E peekFirst() { return $size() == 0 ? null : $at(0); }
    public E peekLast() { return $size() == 0 ? null : $at($size() - 1); }
    public boolean offerFirst(E element) { addFirst(element); return true; }
    public boolean offerLast(E element) { addLast(element); return true; }
    public boolean offer(E element) { return add(element); }
    public void push(E element) { addFirst(element); }
    public E pop() { return removeFirst(); }
    public E remove() { return removeFirst(); }
    public E poll() { return $size() == 0 ? null : $removeFirst(); }
    public E element() { return getFirst(); }
    public E peek() { return $size() == 0 ? null : $at(0); }

    public boolean addAll(Collection<? extends E> others) { return addAll($size(), others); }
    public Iterator<E> iterator() { return listIterator(); }

    public boolean addAll(int index, Collection<? extends E> others) {
        int changes = modCount;
        if (super.addAll(index, others)) return true;
        modCount = changes;
        return false;
    }

    public Object clone() {
        Run.skipsOverride(this, "add");
        return super.clone();
    }

    public ListIterator<E> listIterator(int index) {
        $checkPosition(index);
        return new Links(index);
    }

    /** It changes the list without the list's methods. */
    private final class Links extends ListCursor<E> {
        Links(int index) { super(LinkedList.this, index); }

        public void set(E element) {
            if (last < 0) throw new IllegalStateException();
            $check(changes);
            $put(last, element);
        }

        public void remove() {
            $check(changes);
            if (last < 0) throw new IllegalStateException();
            $remove(last);
            changedAt(last);
        }

        public void add(E element) {
            $check(changes);
            $insert(next, new Object[] {element});
            changedAt(next + 1);
        }

        public void forEachRemaining(Consumer<? super E> action) {
            Objects.requireNonNull(action);
            for (; !$isStale() && hasNext(); last = next++) action.accept($at(next));
            if ($isStale()) Run.unsupported("changing a LinkedList under forEachRemaining has no model");
        }
    }

    public Iterator<E> descendingIterator() {
        ListIterator<E> back = new Links(size());
        return new Iterator<E>() {
            public boolean hasNext() { return back.hasPrevious(); }
            public E next() { return back.previous(); }
            public void remove() { back.remove(); }
        };
    }
}
