// expect: by name
// A summary says whether a call gives an argument, `null` or an object that it has made.
class RecursionResults {
    static class Node {
        int value;
        Node next;
    }

    static int hold(int x, int n) { return n <= 0 ? x : hold(x, n - 1); }

    static int drift(int x, int n) { return n <= 0 ? x : drift(n == 6 ? 0 : x, n - 1); }

    static Node swap(Node a, Node b, int n) { return n <= 0 ? a : swap(b, a, n - 1); }

    static Node renew(Node node, int n) { return n <= 0 ? node : renew(new Node(), n - 1); }

    static Node count(int n) {
        if (n <= 0) return null;
        Node below = count(n - 1);
        if (below == null) return new Node();
        below.value += n;
        return below;
    }

    static Node countInto(Node deep, int n, int depth) {
        if (n <= 0) return depth > 5 ? deep : new Node();
        Node below = countInto(deep, n - 1, depth + 1);
        if (depth == 5) below.value += n;
        return below;
    }

    static Node even(Node a, Node b, int n) { return n <= 0 ? a : odd(a, b, n - 1); }

    static Node odd(Node a, Node b, int n) { return n == 7 ? b : even(a, b, n - 1); }

    //@ determines \result \by l;
    static int secureHeld(int h, int l) {
        return hold(l, h);
    }

    //@ determines \result \by l;
    static int leakDrifted(int h, int l) {
        return drift(l, h);
    }

    //@ determines \result \by l;
    static int secureSwapped(int h, int l) {
        Node open = new Node(), other = new Node();
        open.value = l;
        swap(other, new Node(), h).value = h;
        return open.value;
    }

    //@ determines \result \by l;
    static int leakSwapped(int h, int l) {
        Node open = new Node(), other = new Node();
        open.value = l;
        swap(other, open, h < 5 ? 0 : h).value = h;
        return open.value;
    }

    //@ determines \result \by l;
    static int secureRenewed(int h, int l) {
        Node open = new Node(), other = new Node();
        open.value = l;
        renew(other, h).value = h;
        return open.value;
    }

    //@ determines \result \by l;
    static int leakRenewed(int h, int l) {
        Node open = new Node(), other = new Node();
        open.value = l;
        renew(open, h).value = h;
        return open.value;
    }

    //@ determines \result \by l;
    static int secureCounted(int h, int l) {
        Node open = new Node(), other = new Node();
        open.value = l;
        count(h);
        return open.value;
    }

    //@ determines \result \by l;
    static int leakCounted(int h, int l) {
        Node open = new Node(), other = new Node();
        open.value = l;
        countInto(open, h, 0);
        return open.value;
    }

    //@ determines \result \by l;
    static int leakMutual(int h, int l) {
        Node open = new Node(), other = new Node();
        open.value = l;
        even(other, open, h).value = h;
        return open.value;
    }

    //@ determines \result \by l;
    static int secureThroughField(int h, int l) {
        Node open = new Node(), other = new Node();
        open.value = l;
        for (int i = 0; i < h; i++) {
            Node made = new Node();
            made.next = other;
            other = made;
            other.next.value++;
        }
        return open.value;
    }

    //@ determines \result \by l;
    static int leakThroughField(int h, int l) {
        Node open = new Node(), other = new Node();
        open.value = l;
        for (int i = 0; i < h; i++) {
            Node made = i == 5 ? open : new Node();
            made.next = other;
            other = made;
            other.next.value++;
        }
        return open.value;
    }
}
