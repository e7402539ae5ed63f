package java.util;

import hushflow.*;
import java.util.function.*;

public class ArrayDeque<E> extends AbstractCollection<E> implements Deque<E>, Cloneable, java.io.Serializable {
    private Items<E> items = new Items<>();

    private static final class Items<E> extends LinkedList<E> {
        public void $check(int changes) {
            if (changes != modCount) Run.unsupported("changing an ArrayDeque while iterating over it has no model");
        }
    }

    public ArrayDeque() {}
    public ArrayDeque(int capacity) {}

    public ArrayDeque(Collection<? extends E> others) {
        others.size();
        others.forEach(this::addLast);
    }

    public int size() { return items.$size(); }
    public boolean isEmpty() { return items.isEmpty(); }
    public void clear() { items.clear(); }
    public Iterator<E> iterator() { return new Walk(items.iterator()); }
    public Iterator<E> descendingIterator() { return new Walk(items.descendingIterator()); }
    public Iterator<E> $walk() { return new Walk(items.iterator()); }
    public void forEach(Consumer<? super E> action) { items.$forEach(action); }
    public boolean removeIf(Predicate<? super E> unwanted) { return items.$removeIf(unwanted, 0, items.$size()); }
    public boolean contains(Object element) { return element != null && items.contains(element); }
    public boolean remove(Object element) { return element != null && items.remove(element); }
    public void addFirst(E element) { items.$addFirst(Objects.requireNonNull(element)); }
    public void addLast(E element) { items.$addLast(Objects.requireNonNull(element)); }
    public E removeFirst() { return items.$removeFirst(); }
    public E removeLast() { return items.$removeLast(); }
    public E getFirst() { return items.getFirst(); }
    public E getLast() { return items.getLast(); }
    public E pollFirst() { return items.pollFirst(); }
    public E pollLast() { return items.pollLast(); }
    public E peekFirst() { return items.peekFirst(); }
    public E peekLast() { return items.peekLast(); }
    public boolean offerFirst(E element) { addFirst(element); return true; }
    public boolean offerLast(E element) { addLast(element); return true; }
    public boolean add(E element) { addLast(element); return true; }
    public boolean offer(E element) { return offerLast(element); }
    public void push(E element) { addFirst(element); }
    public E pop() { return removeFirst(); }
    public E remove() { return removeFirst(); }
    public E poll() { return pollFirst(); }
    public E element() { return getFirst(); }
    public E peek() { return peekFirst(); }

    public boolean addAll(Collection<? extends E> others) {
        int before = size();
        others.size();
        others.forEach(this::addLast);
        return size() > before;
    }

    public boolean $keep(Collection<?> others, boolean shared) {
        Objects.requireNonNull(others);
        return items.$removeIf(element -> others.contains(element) != shared, 0, items.$size());
    }

    public ArrayDeque<E> clone() {
        ArrayDeque<E> copy = (ArrayDeque<E>) Classes.copy(this);
        copy.items = (Items<E>) items.clone();
        return copy;
    }

    /** What the real one does after a change, or after a walk that threw, depends on its place in the array. */
    private final class Walk implements Iterator<E> {
        private final Iterator<E> each;
        private int changes = items.$changes();

        Walk(Iterator<E> each) { this.each = each; }

        private Iterator<E> checked() {
            items.$check(changes);
            return each;
        }

        public boolean hasNext() { return checked().hasNext(); }
        public E next() { return checked().next(); }

        public void remove() {
            checked().remove();
            changes = items.$changes();
        }

        public void forEachRemaining(Consumer<? super E> action) {
            Objects.requireNonNull(action);
            checked();
            changes--;
            while (each.hasNext()) action.accept(each.next());
            changes++;
            checked();
        }
    }
}
