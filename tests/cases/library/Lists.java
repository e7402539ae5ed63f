// expect: by name
import java.util.*;

class Lists {
    //@ determines \result \by l;
    static int secureIndex(int h, int l) {
        List<Integer> list = new ArrayList<>();
        list.add(h);
        list.add(l);
        return list.get(1) + list.size();
    }

    //@ determines \result \by l;
    static int leakIndex(int h, int l) {
        List<Integer> list = new ArrayList<>();
        list.add(h);
        list.add(l);
        return list.get(0);
    }

    //@ determines \result \by l;
    static int secureSize(boolean h, int l) {
        List<Integer> list = new ArrayList<>();
        if (h) list.add(l);
        list.clear();
        return list.size();
    }

    //@ determines \result \by l;
    static int leakSize(boolean h, int l) {
        List<Integer> list = new ArrayList<>();
        if (h) list.add(l);
        return list.size();
    }

    //@ determines \result \by l;
    static int secureNeighbour(int h, int l) {
        List<Integer> secrets = new ArrayList<>(), others = new ArrayList<>();
        for (int i = 0; i < l; i++) {
            secrets.add(h);
            others.add(i);
        }
        int sum = 0;
        for (int each : others) sum += each;
        return sum;
    }

    //@ determines \result \by l;
    static int leakNeighbour(int h, int l) {
        List<Integer> secrets = new ArrayList<>(), others = new ArrayList<>();
        for (int i = 0; i < l; i++) {
            secrets.add(h);
            others.add(i);
        }
        int sum = 0;
        for (int each : secrets) sum += each;
        return sum;
    }

    //@ determines \result \by l;
    static int secureEnds(int h, int l) {
        LinkedList<Integer> list = new LinkedList<>();
        list.addFirst(l);
        list.addFirst(h);
        return list.removeLast();
    }

    //@ determines \result \by l;
    static int leakEnds(int h, int l) {
        LinkedList<Integer> list = new LinkedList<>();
        list.addFirst(l);
        list.addFirst(h);
        return list.pop();
    }

    //@ determines \result \by l;
    static int secureDeque(int h, int l) {
        Deque<Integer> queue = new ArrayDeque<>();
        queue.offer(l);
        queue.offer(h);
        return queue.poll();
    }

    //@ determines \result \by l;
    static int leakDeque(int h, int l) {
        Deque<Integer> queue = new ArrayDeque<>();
        queue.offer(l);
        queue.offer(h);
        return queue.pollLast();
    }

    //@ determines \result \by l;
    static int secureStack(int h, int l) {
        Stack<Integer> stack = new Stack<>();
        stack.push(h);
        stack.push(l);
        return stack.pop();
    }

    //@ determines \result \by l;
    static int leakStack(int h, int l) {
        Stack<Integer> stack = new Stack<>();
        stack.push(h);
        stack.push(l);
        stack.pop();
        return stack.peek();
    }

    //@ determines \result \by l;
    static int secureHeap(int h, int l) {
        PriorityQueue<Integer> heap = new PriorityQueue<>();
        heap.add(h);
        heap.add(l);
        return heap.size();
    }

    //@ determines \result \by l;
    static int leakHeap(int h, int l) {
        PriorityQueue<Integer> heap = new PriorityQueue<>();
        heap.add(h);
        heap.add(l);
        return heap.poll();
    }

    //@ determines \result \by l;
    static int secureFailFast(boolean h, int l) {
        List<Integer> list = new ArrayList<>(List.of(1, 2));
        Iterator<Integer> each = list.iterator();
        if (h) list.set(1, 3);
        try { return each.next(); } catch (ConcurrentModificationException e) { return 0; }
    }

    //@ determines \result \by l;
    static int leakFailFast(boolean h, int l) {
        List<Integer> list = new ArrayList<>(List.of(1, 2));
        Iterator<Integer> each = list.iterator();
        if (h) list.add(3);
        try { return each.next(); } catch (ConcurrentModificationException e) { return 0; }
    }

    //@ determines \result \by l;
    static int secureView(int h, int l) {
        Integer[] array = {l, l};
        Collections.unmodifiableList(Arrays.asList(array)).size();
        Arrays.asList(array).set(0, h);
        return array[1];
    }

    //@ determines \result \by l;
    static int leakView(int h, int l) {
        Integer[] array = {l, l};
        Collections.unmodifiableList(Arrays.asList(array)).size();
        Arrays.asList(array).set(0, h);
        return array[0];
    }

    //@ determines \result \by l;
    static int secureSort(int h, int l) {
        List<Integer> list = Arrays.asList(l, h);
        Collections.sort(list);
        return list.size();
    }

    //@ determines \result \by l;
    static int leakSort(int h, int l) {
        List<Integer> list = Arrays.asList(l, h);
        Collections.sort(list);
        return list.get(0);
    }

    //@ determines \result \by l;
    static int secureCopy(int h, int l) {
        int[] array = {l, h}, copy = new int[2];
        System.arraycopy(array, 0, copy, 0, 2);
        return Arrays.copyOf(copy, 1)[0];
    }

    //@ determines \result \by l;
    static int leakCopy(int h, int l) {
        int[] array = {l, h}, copy = new int[2];
        System.arraycopy(array, 0, copy, 0, 2);
        return Arrays.hashCode(copy);
    }

    //@ determines \result \by l;
    static int secureCallback(boolean h, int l) {
        int[] calls = {0};
        Object sought = new Object() {
            public boolean equals(Object other) { return ++calls[0] > 0 && other == null; }
        };
        Arrays.asList(1, h ? null : 2).contains(sought);
        return calls[0];
    }

    //@ determines \result \by l;
    static int leakCallback(boolean h, int l) {
        int[] calls = {0};
        Object sought = new Object() {
            public boolean equals(Object other) { return ++calls[0] > 0 && other == null; }
        };
        Arrays.asList(h ? null : 1, 2).contains(sought);
        return calls[0];
    }

    //@ determines \result \by \nothing;
    static int leakGivenList(List<Integer> h) {
        return h.size();
    }

    //@ determines \result \by l;
    static int unknownRotated(int h, int l) {
        List<Integer> list = new ArrayList<>(List.of(l, h));
        Collections.rotate(list, 1);
        return list.get(0);
    }

    //@ determines \result \by l;
    static int unknownWrapped(int h, int l) {
        List<Integer> list = new ArrayList<>(), wrapped = Collections.synchronizedList(list);
        list.add(h);
        return wrapped.get(0);
    }
}
