import java.util.*;

class Lists extends Probe {
    static void exercise(List<Integer> list, int rounds) {
        Random random = new Random(rounds);
        for (int round = 0; round < rounds; round++) {
            int i = random.nextInt(7) - 1;
            Integer e = random.nextInt(12) == 0 ? null : random.nextInt(6);
            switch (random.nextInt(17)) {
                case 0, 1 -> seeOutcome(() -> list.add(e));
                case 2 -> run(() -> list.add(i, e));
                case 3 -> seeOutcome(() -> list.get(i));
                case 4 -> seeOutcome(() -> list.set(i, e));
                case 5 -> seeOutcome(() -> list.remove(i));
                case 6 -> seeOutcome(() -> list.remove(e));
                case 7 -> seeOutcome(() -> list.indexOf(e) + " " + list.lastIndexOf(e) + list.contains(e));
                case 8 -> seeOutcome(() -> list.addAll(i, Arrays.asList(e, 9)));
                case 9 -> seeOutcome(() -> list.removeIf(x -> x == null || x == i));
                case 10 -> seeOutcome(() -> i < 3 ? list.removeAll(Arrays.asList(e, 9))
                        : list.retainAll(Arrays.asList(1, 2, 3, 4)));
                case 11 -> seeOutcome(() -> list.hashCode() + " " + list.equals(new ArrayList<>(list))
                        + list.equals(Arrays.asList(e)));
                case 12 -> seeOutcome(() -> Arrays.toString(list.toArray(new Integer[Math.abs(i)])));
                case 13 -> seeOutcome(() -> list.subList(1, i));
                case 14 -> run(() -> list.subList(0, Math.min(1, list.size())).clear());
                case 15 -> run(() -> {
                    ListIterator<Integer> each = list.listIterator(i);
                    see(each.hasPrevious() + " " + each.next() + each.nextIndex());
                    each.set(7);
                    each.add(8);
                    see(each.previous());
                    each.remove();
                    each.remove();
                });
                default -> run(() -> {
                    for (Integer x : list) {
                        if (Objects.equals(x, e)) list.remove(e);
                    }
                });
            }
            see(list);
        }
    }

    static void arrayList() { exercise(new ArrayList<>(), 150); }
    static void linkedList() { exercise(new LinkedList<>(), 151); }
    static void vector() { exercise(new Vector<>(), 100); }

    static void fixedLists() {
        exercise(Arrays.asList(1, 2, 3), 50);
        exercise(List.of(1, 2, 3), 51);
        exercise(List.of(4), 30);
        exercise(Collections.unmodifiableList(new ArrayList<>(List.of(1, 2, 3))), 52);
        see(Collections.emptyList() + " " + Collections.singletonList(1) + Collections.nCopies(2, "x")
                + Collections.singleton(3));
        see((List.of() == List.of()) + " " + (Collections.emptyList() == Collections.emptyList())
                + List.of(new String[] {"a", "b"}));
        seeOutcome(() -> List.of(1, null));
    }

    static void queues() {
        Random random = new Random(4);
        for (Deque<Integer> deque : List.<Deque<Integer>>of(new ArrayDeque<>(), new LinkedList<>())) {
            for (int round = 0; round < 60; round++) {
                Integer e = round % 13 == 0 ? null : round;
                switch (random.nextInt(8)) {
                    case 0 -> run(() -> deque.push(e));
                    case 1, 2 -> seeOutcome(() -> deque.offer(e));
                    case 3 -> seeOutcome(() -> deque.pop());
                    case 4 -> see(deque.pollLast() + " " + deque.peek() + deque.peekLast());
                    case 5 -> seeOutcome(() -> deque.getFirst() + " " + deque.getLast() + deque.descendingIterator().next());
                    case 6 -> see(deque.remove((Object) (round - 3)));
                    default -> see(deque.poll());
                }
                see(deque);
            }
        }
        Stack<String> stack = new Stack<>();
        seeOutcome(() -> stack.push("a") + stack.push("b") + stack.search("a") + stack.pop() + stack.peek() + stack.pop()
                + stack.empty());
        seeOutcome(() -> stack.pop());
        PriorityQueue<Noisy> heap = new PriorityQueue<>();
        for (int i = 0; i < 9; i++) heap.add(new Noisy(random.nextInt(12)));
        while (!heap.isEmpty()) see(heap + " " + heap.poll());
    }

    static void callbacks() {
        Random random = new Random(5);
        for (int size : new int[] {2, 3, 7, 12}) {
            List<Noisy> list = new ArrayList<>();
            while (list.size() < size) list.add(new Noisy(random.nextInt(10)));
            see(list.contains(list.get(1)) + " " + list.hashCode() + list.remove(new Noisy(3)) + Collections.max(list));
            Collections.sort(list);
            see(list);
            list.sort(Comparator.reverseOrder());
            Collections.shuffle(list, random);
            Collections.reverse(list);
            list.sort(Comparator.<Noisy>comparingInt(noisy -> noisy.value % 2).thenComparing(noisy -> noisy.toString()).reversed());
            list.forEach(noisy -> see(noisy));
            run(() -> list.forEach(noisy -> list.add(noisy)));
        }
    }

    static void ownList() {
        List<Integer> squares = new AbstractList<Integer>() {
            public int size() { return 4; }

            public Integer get(int index) {
                see("get " + index);
                return index * index;
            }
        };
        see(squares + " " + squares.indexOf(4) + squares.hashCode() + new ArrayList<>(squares));
        seeOutcome(() -> squares.add(1));
        ArrayList<String> original = new ArrayList<>(List.of("a"));
        List<String> copy = (List<String>) original.clone();
        copy.add("b");
        see(original + " " + copy + Collections.list(Collections.enumeration(copy)));
    }

    static void arrays() {
        int[] a = {3, -1, 4, 1, 5};
        for (int i : new int[] {-1, 0, 2, 7}) {
            seeOutcome(() -> Arrays.toString(Arrays.copyOf(a, i)) + Arrays.toString(Arrays.copyOf(new String[] {"x"}, i)));
            seeOutcome(() -> Arrays.toString(Arrays.copyOfRange(a, i, 6))
                    + Arrays.toString(Arrays.copyOfRange(new String[] {"x", "y", "z"}, i, 4)));
            run(() -> Arrays.fill(a, i, 3, i));
            run(() -> System.arraycopy(a, 1, a, i, 3));
            see(Arrays.toString(a) + Arrays.hashCode(a) + Arrays.equals(a, a.clone()));
        }
        see(Arrays.toString(Arrays.copyOf(Arrays.copyOf(a, 1), 3)));
        Arrays.sort(a);
        double[] d = {1, Double.NaN, 0.0, -0.0, -2};
        Arrays.sort(d);
        see(Arrays.toString(a) + Arrays.binarySearch(a, 3) + Arrays.toString(d) + Arrays.binarySearch(d, 0.5)
                + Arrays.equals(d, d.clone()));
        run(() -> System.arraycopy(a, 0, d, 0, 1));
        try {
            System.arraycopy(new Object[] {1}, 0, new String[1], 0, 1);
        } catch (ArrayStoreException misfit) {
            see("refused");
        }
        see(Objects.hash(1, "a", null) + " " + Objects.equals(null, 1) + Objects.toString(null, "-")
                + Objects.requireNonNullElse(null, 2));
        seeOutcome(() -> Objects.requireNonNull(null, "why"));
        seeOutcome(() -> Objects.checkFromToIndex(2, 1, 3));
    }

    static void bits() {
        BitSet bits = new BitSet(10);
        bits.set(3);
        bits.set(70);
        bits.flip(5);
        bits.clear(70);
        see(bits + " " + bits.get(3) + bits.get(99) + bits.length() + bits.cardinality() + bits.nextSetBit(4)
                + bits.isEmpty());
        seeOutcome(() -> bits.get(-1));
    }
}
