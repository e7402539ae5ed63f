package java.util;

import hushflow.FixedList;
import java.util.function.UnaryOperator;

public interface List<E> extends SequencedCollection<E> {
    E get(int index);
    E set(int index, E element);
    void add(int index, E element);
    boolean addAll(int index, Collection<? extends E> others);
    E remove(int index);
    int indexOf(Object element);
    int lastIndexOf(Object element);
    ListIterator<E> listIterator();
    ListIterator<E> listIterator(int index);
    List<E> subList(int from, int to);

    default void addFirst(E element) { add(0, element); }
    default void addLast(E element) { add(element); }
    default E getFirst() { return get(end(false)); }
    default E getLast() { return get(end(true)); }
    default E removeFirst() { return remove(end(false)); }
    default E removeLast() { return remove(end(true)); }

    private int end(boolean isLast) {
        if (isEmpty()) throw new NoSuchElementException();
        return isLast ? size() - 1 : 0;
    }

    default void replaceAll(UnaryOperator<E> change) {
        Objects.requireNonNull(change);
        for (ListIterator<E> each = listIterator(); each.hasNext(); ) each.set(change.apply(each.next()));
    }

    default void sort(Comparator<? super E> order) {
        E[] elements = (E[]) toArray();
        Arrays.sort(elements, order);
        ListIterator<E> each = listIterator();
        for (int i = 0; i < elements.length; i++) {
            each.next();
            each.set(elements[i]);
        }
    }

    static <E> List<E> of(E only) { return FixedList.of(new Object[] {only}); }
    static <E> List<E> of(E... elements) { return FixedList.of(elements); }
    static <E> List<E> copyOf(Collection<? extends E> others) { return FixedList.copyOf(others); }
}
