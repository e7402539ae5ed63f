// expect: secure
// A constructor has no fields to agree on at its start.
class Constructor {
    int low, high;

    //@ determines low, l \by \itself;
    Constructor(int h, int l) {
        low = l;
        high = h;
    }
}
