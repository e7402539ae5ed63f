// expect: leak
// A constructor has no fields to agree on at its start.
class ConstructorLeak {
    int low;

    //@ determines low, l \by \itself;
    ConstructorLeak(int h, int l) {
        low = h;
    }
}
