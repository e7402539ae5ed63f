package java.util;

import hushflow.*;

public class ArrayDeque<E> extends AbstractCollection<E> implements Deque<E>, Cloneable, java.io.Serializable {
    private final LinkedList<E> items = new LinkedList<E>() {
        public void $check(int changes) {
            if (changes != modCount) Run.unsupported("changing an ArrayDeque while iterating over it has no model");
        }
    };

    public ArrayDeque() {}
    public ArrayDeque(int capacity) {}
    public ArrayDeque(Collection<? extends E> others) { addAll(others); }

    public int size() { return items.$size(); }
    public void clear() { items.clear(); }
    public Iterator<E> iterator() { return items.iterator(); }
    public Iterator<E> descendingIterator() { return items.descendingIterator(); }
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
    public ArrayDeque<E> clone() { return new ArrayDeque<>(this); }
}
