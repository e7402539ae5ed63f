import java.util.*;
import java.util.concurrent.CopyOnWriteArrayList;

/** The operations on lists, sets, queues and their iterators. */
final class OnCollections {
    static final Table<Object> MAKERS = new Table<>();
    static final Table<Iterator<?>> ITERATOR = new Table<>();
    static final Table<ListIterator<Object>> LIST_ITERATOR = new Table<>();
    static final Table<Collection<Object>> COLLECTION = new Table<>();
    static final Table<Set<Object>> SET = new Table<>();
    static final Table<TreeSet<Object>> TREE_SET = new Table<>();
    static final Table<List<Object>> LIST = new Table<>();
    static final Table<ArrayList<Object>> ARRAY_LIST = new Table<>();
    static final Table<Stack<Object>> STACK = new Table<>();
    static final Table<CopyOnWriteArrayList<Object>> COPYING_LIST = new Table<>();
    static final Table<Queue<Object>> QUEUE = new Table<>();
    static final Table<Deque<Object>> DEQUE = new Table<>();
    static final Table<LinkedList<Object>> LINKED_LIST = new Table<>();

    static Object e() { return Dice.element(); }
    static int i() { return Dice.index(); }
    static List<Object> some() { return Arrays.asList(Dice.several()); }

    static <C extends Collection<Object>> C filled(C empty) {
        for (Object element : Dice.several()) empty.add(element);
        return empty;
    }

    /** The operand of a bulk operation. */
    static Collection<Object> other() {
        if (Dice.oneIn(2) && Main.anySubject() instanceof Collection<?> alias) return (Collection<Object>) alias;
        return switch (Dice.number(0, 12)) {
            case 0 -> null;
            case 1, 2 -> new LinkedHashSet<>(some());
            case 3, 4, 5 -> new ArrayList<>(some());
            case 6 -> List.of(Dice.several());
            case 7 -> Arrays.asList(e(), e());
            default -> some();
        };
    }

    static boolean test(Object element) {
        Dice.callback(element);
        return Dice.oneIn(2);
    }

    static Object change(Object element) {
        Dice.callback(element);
        return e();
    }

    static Comparator<Object> order() {
        if (Dice.oneIn(2)) return null;
        return (a, b) -> {
            Dice.callback(a);
            return ((Comparable<Object>) b).compareTo(a);
        };
    }

    static void meddle(Collection<Object> all) {
        switch (Dice.number(0, 3)) {
            case 0 -> all.add(Dice.present());
            case 1 -> all.remove(Dice.present());
            case 2 -> all.clear();
            default -> {
                if (all instanceof List<Object> list && !list.isEmpty()) list.set(0, Dice.present());
            }
        }
    }

    static <T> String copy(Table<T> table, T original, T copy) {
        Dice.note(copy == original ? "same" : "other");
        return Main.keep(table, copy);
    }

    static {
        MAKERS.gives("ArrayList", x -> Main.keep(ARRAY_LIST, new ArrayList<>(some()))).times(4)
            .gives("LinkedList", x -> Main.keep(LINKED_LIST, new LinkedList<>(some()))).times(2)
            .gives("Stack", x -> Main.keep(STACK, filled(new Stack<>()))).times(2)
            .gives("ArrayDeque", x -> Main.keep(DEQUE, new ArrayDeque<>(some()))).times(2)
            .gives("PriorityQueue", x -> Main.keep(QUEUE, filled(new PriorityQueue<>())))
            .gives("CopyOnWriteArrayList", x -> Main.keep(COPYING_LIST, new CopyOnWriteArrayList<>(some())))
            .gives("asList", x -> Main.keep(LIST, some()))
            .gives("List.of", x -> Main.keep(LIST, List.of(Dice.several())))
            .gives("toList", x -> Main.keep(LIST, some().stream().toList()))
            .gives("emptyList", x -> Main.keep(LIST, Collections.emptyList()))
            .gives("singletonList", x -> Main.keep(LIST, Collections.singletonList(e())))
            .gives("nCopies", x -> Main.keep(LIST, Collections.nCopies(Dice.number(0, 3), e())))
            .gives("OwnList", x -> Main.keep(LIST, new Spies.OwnList(Dice.several())))
            .gives("SpyList", x -> Main.keep(ARRAY_LIST, new Spies.SpyList(some())))
            .gives("SpyLinks", x -> Main.keep(LINKED_LIST, filled(new Spies.SpyLinks())))
            .gives("HashSet", x -> Main.keep(SET, new HashSet<>(OnMaps.hashable(OnCollections::some))))
            .gives("LinkedHashSet", x -> Main.keep(SET, new LinkedHashSet<>(some())))
            .gives("SpySet", x -> Main.keep(SET, OnMaps.hashable(() -> filled(new Spies.SpySet()))))
            .gives("TreeSet", x -> Main.keep(TREE_SET, filled(new TreeSet<>(OnMaps.treeOrder()))))
            .gives("EnumSet", x -> {
                Dice.elements = Dice.Elements.COLOURS;
                return Main.keep(SET, filled((Set<Object>) (Set<?>) EnumSet.noneOf(Dice.Colour.class)));
            })
            .gives("Set.of", x -> Main.keep(SET, Set.of(Dice.several()), false))
            .gives("emptySet", x -> Main.keep(SET, Collections.emptySet()))
            .gives("singleton", x -> Main.keep(SET, Collections.singleton(e())));

        ITERATOR.gives("hasNext", it -> it.hasNext()).times(2)
            .gives("next", it -> it.next()).times(5)
            .does("remove", it -> it.remove()).times(2)
            .does("forEachRemaining", it -> it.forEachRemaining(Dice::callback));

        LIST_ITERATOR.with(ITERATOR)
            .gives("previous", it -> it.previous()).times(2)
            .gives("place", it -> it.hasPrevious() + " " + it.previousIndex() + " " + it.nextIndex())
            .does("set", it -> it.set(e()))
            .does("add", it -> it.add(e()));

        COLLECTION.gives("add", c -> c.add(e())).times(2)
            .gives("remove", c -> c.remove(e())).times(2)
            .gives("contains", c -> c.contains(e()))
            .gives("size", c -> c.size() + " " + c.isEmpty())
            .does("clear", c -> c.clear())
            .gives("addAll", c -> c.addAll(other()))
            .gives("removeAll", c -> c.removeAll(other()))
            .gives("retainAll", c -> c.retainAll(other()))
            .gives("containsAll", c -> c.containsAll(other()))
            .gives("removeIf", c -> c.removeIf(Dice.oneIn(12) ? null : OnCollections::test))
            .does("forEach", c -> c.forEach(Dice.oneIn(12) ? null : Dice::callback))
            .gives("stream", c -> c.stream().anyMatch(OnCollections::test))
            .gives("toArray", c -> c.toArray())
            .gives("toArray(T[])", c -> {
                Object[] given = Dice.oneIn(3) ? new String[Dice.number(0, 4)] : Dice.several();
                try {
                    return c.toArray(given) == given;
                } finally {
                    Dice.note(Dice.show(given));
                }
            })
            .gives("toString", c -> OnTexts.told(c.toString()))
            .gives("equals", c -> c.equals(other()))
            .gives("types", c -> Dice.types(c))
            .gives("iterator", c -> Main.keep(ITERATOR, c.iterator())).times(4)
            .gives("for", c -> {
                for (Object element : c) Dice.callback(element);
                return "done";
            })
            .gives("unmodifiableCollection", c -> Main.keep(COLLECTION, Collections.unmodifiableCollection(c)))
            .gives("List.copyOf", c -> Main.keep(LIST, List.copyOf(c)))
            .gives("helpers", c -> switch (Dice.number(0, 3)) {
                case 0 -> Collections.frequency(c, e());
                case 1 -> Collections.max(c, Dice.hasTree ? null : order());
                case 2 -> Collections.addAll(c, e(), e());
                default -> Collections.list(Collections.enumeration(c)).toArray();
            });

        SET.with(COLLECTION)
            .gives("hashCode", s -> "" + s.hashCode())
            .gives("equals(copy)", s -> s.equals(new LinkedHashSet<>(s)))
            .gives("unmodifiableSet", s -> Main.keep(SET, Collections.unmodifiableSet(s)))
            .gives("Set.copyOf", s -> Set.copyOf(s).contains(e()))
            .gives("clone", s -> Main.isKind("HashSet", "LinkedHashSet", "SpySet")
                    ? Main.keep(SET, (Set<Object>) ((HashSet<?>) s).clone()) : "none");

        TREE_SET.with(SET)
            .gives("ends", s -> new Object[] {s.first(), s.last()})
            .gives("below", s -> Dice.oneIn(2) ? s.lower(e()) : s.floor(e()))
            .gives("above", s -> Dice.oneIn(2) ? s.higher(e()) : s.ceiling(e()))
            .gives("pollFirst", s -> s.pollFirst())
            .gives("new TreeSet", s -> Main.keep(TREE_SET, new TreeSet<>(s)))
            .gives("clone", s -> Main.keep(TREE_SET, (TreeSet<Object>) s.clone()));

        LIST.with(COLLECTION)
            .gives("get", l -> l.get(i()))
            .gives("set", l -> l.set(i(), e()))
            .does("add(int)", l -> l.add(i(), e()))
            .gives("remove(int)", l -> l.remove(i()))
            .gives("addAll(int)", l -> l.addAll(i(), other()))
            .gives("indexOf", l -> l.indexOf(e()))
            .gives("lastIndexOf", l -> l.lastIndexOf(e()))
            .gives("hashCode", l -> "" + l.hashCode())
            .gives("equals(copy)", l -> l.equals(Dice.oneIn(2) ? new ArrayList<>(l) : new LinkedList<>(l)))
            .does("replaceAll", l -> l.replaceAll(Dice.oneIn(12) ? null : OnCollections::change))
            .does("sort", l -> l.sort(order()))
            .gives("listIterator", l -> Main.keep(LIST_ITERATOR, Dice.oneIn(2)
                    ? l.listIterator() : l.listIterator(i())))
            .times(3)
            .gives("subList", l -> Main.keep(LIST, l.subList(Dice.oneIn(6) ? i() : Dice.number(0, 1),
                    Dice.oneIn(2) ? i() : l.size())))
            .times(7)
            .gives("unmodifiableList", l -> copy(LIST, l, Collections.unmodifiableList(l)))
            .gives("copyOf", l -> copy(LIST, l, List.copyOf(l)))
            .does("rearrange", l -> {
                switch (Dice.number(0, 3)) {
                    case 0 -> Collections.reverse(l);
                    case 1 -> Collections.swap(l, i(), i());
                    case 2 -> Collections.fill(l, e());
                    default -> Collections.shuffle(l, new Random(i()));
                }
            });

        ARRAY_LIST.with(LIST)
            .does("capacity", l -> {
                if (Dice.oneIn(2)) l.trimToSize();
                else l.ensureCapacity(Dice.number(0, 12));
            })
            .gives("clone", l -> Main.keep(ARRAY_LIST, (ArrayList<Object>) l.clone()));

        COPYING_LIST.only(LIST, "add", "remove", "contains", "size", "clear", "addAll", "removeIf", "forEach", "stream",
                "toArray", "toArray(T[])", "toString", "types", "iterator", "for", "get", "set", "add(int)",
                        "remove(int)",
                "indexOf", "lastIndexOf", "hashCode")
            .gives("addIfAbsent", l -> l.addIfAbsent(e()));

        STACK.with(LIST)
            .gives("push", s -> s.push(e()))
            .gives("pop", s -> Dice.oneIn(2) ? s.pop() : s.peek())
            .gives("search", s -> s.search(e()))
            .gives("elementAt", s -> s.elementAt(i()))
            .gives("ends", s -> Dice.oneIn(2) ? s.firstElement() : s.lastElement())
            .does("setElementAt", s -> s.setElementAt(e(), i()))
            .does("removeElementAt", s -> s.removeElementAt(i()))
            .gives("elements", s -> s.elements().nextElement())
            .gives("clone", s -> Main.keep(STACK, (Stack<Object>) s.clone()));

        Table<Queue<Object>> queue = new Table<Queue<Object>>()
            .gives("offer", q -> q.offer(e())).times(2)
            .gives("poll", q -> Dice.oneIn(2) ? q.poll() : q.remove()).times(2)
            .gives("peek", q -> Dice.oneIn(2) ? q.peek() : q.element());
        Table<Deque<Object>> deque = new Table<Deque<Object>>().with(queue)
            .does("push", d -> d.push(e()))
            .gives("offerAtEnd", d -> Dice.oneIn(2) ? d.offerFirst(e()) : d.offerLast(e()))
            .gives("pollAtEnd", d -> Dice.oneIn(2) ? d.pollFirst() : d.pollLast())
            .gives("removeAtEnd", d -> Dice.oneIn(2) ? d.pop() : d.removeLast())
            .gives("peekAtEnd", d -> Dice.oneIn(2) ? d.peekLast() : d.getFirst())
            .gives("descendingIterator", d -> Main.keep(ITERATOR, d.descendingIterator())).times(2);
        QUEUE.with(COLLECTION).with(queue).with(queue);
        DEQUE.with(COLLECTION).with(deque).gives("clone", d -> Main.keep(DEQUE, ((ArrayDeque<Object>) d).clone()));
        LINKED_LIST.with(LIST).with(deque).gives("clone", l -> Main.keep(LINKED_LIST, (LinkedList<Object>) l.clone()));
    }
}
