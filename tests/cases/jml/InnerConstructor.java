// expect: leak
// The object around a new one is an input like any other.
class InnerConstructor {
    int high;

    class Part {
        int low;

        //@ determines low \by l;
        Part(int l) {
            low = high;
        }
    }
}
