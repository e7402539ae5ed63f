// expect: by name
// A recursion of any depth that writes a field only in new objects leaves it alone in the others.
class RecursionMakesObjects {
    static class Node {
        int value;
        Node next;
    }

    static Node build(int n, int value) {
        if (n <= 0) return null;
        Node node = new Node();
        node.value = value;
        node.next = build(n - 1, value);
        return node;
    }

    static void grow(Node last, int n) {
        if (n <= 0) return;
        last.value = n;
        grow(new Node(), n - 1);
    }

    //@ determines \result \by l;
    static int secureOlderObject(int h, int l) {
        Node kept = new Node();
        kept.value = l;
        build(h, h);
        return kept.value;
    }

    //@ determines \result \by l;
    static int secureBesideAnArgument(int h, int l) {
        Node kept = new Node();
        kept.value = l;
        grow(new Node(), h);
        return kept.value;
    }

    //@ determines \result \by l;
    static int leakInADeepObject(int h, int l) { return build(l, h).next.next.next.next.next.value; }

    //@ determines \result \by l;
    static int leakThroughTheArgument(int h, int l) {
        Node kept = new Node();
        grow(kept, h);
        return kept.value;
    }
}
