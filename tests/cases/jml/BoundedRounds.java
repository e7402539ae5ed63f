// expect: by name
// A loop or a recursion that cannot go far is proved by unrolling it, and only then.
class BoundedRounds {
    static class Node {
        int value;
        Node next;
    }

    static int hold(int x, int n) { return n <= 0 ? x : hold(x, n - 1); }
    static int drift(int x, int n) { return n <= 0 ? x : drift(n == 15 ? x + 1 : x, n - 1); }
    static Node skip(Node node, int n) { return n <= 0 ? node : skip(node.next, n - 1); }

    //@ determines \result \by l;
    static int secureDepth(int h, int l) { return hold(l, h & 7); }

    //@ determines \result \by l;
    static int secureShortOfTheChange(int h, int l) { return drift(l, h & 7); }

    //@ determines \result \by l;
    static int leakPastTheFirstBound(int h, int l) { return drift(l, h & 15); }

    //@ determines \result \by l;
    static int secureWalk(int h, int l) {
        Node open = new Node(), secret = new Node();
        secret.next = secret;
        skip(secret, h & 7).value = 1;
        return open.value;
    }

    //@ determines \result \by l;
    static int leakWalk(int h, int l) {
        Node open = new Node(), secret = new Node();
        secret.next = open.next = open;
        skip(secret, h & 7).value = 1;
        return open.value;
    }

    //@ determines \result \by l;
    static int secureWritesThroughField(int h, int l) {
        Node open = new Node(), last = new Node();
        for (int i = 0; i < (h & 7); i++) {
            Node made = new Node();
            made.next = last;
            last = made;
            last.next.value++;
        }
        return open.value;
    }

    //@ determines \result \by l;
    static int leakInALateRound(int h, int l) {
        for (int i = 0; i < l; i++) if (i == 100) return h;
        return 0;
    }
}
