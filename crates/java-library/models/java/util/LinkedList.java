package java.util;

import hushflow.Sequence;

public class LinkedList<E> extends Sequence<E> implements List<E>, Deque<E>, Cloneable, java.io.Serializable {
    public LinkedList() {}
    public LinkedList(Collection<? extends E> others) { addAll(others); }

    public RuntimeException $badIndex(int index) {
        return new IndexOutOfBoundsException("Index: " + index + ", Size: " + $size());
    }

    public boolean $goesOn(int index) { return index < $size(); }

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
    public E poll() { return pollFirst(); }
    public E element() { return getFirst(); }
    public E peek() { return peekFirst(); }

    public Iterator<E> descendingIterator() {
        ListIterator<E> back = listIterator($size());
        return new Iterator<E>() {
            public boolean hasNext() { return back.hasPrevious(); }
            public E next() { return back.previous(); }
            public void remove() { back.remove(); }
        };
    }
}
