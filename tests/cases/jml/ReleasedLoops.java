// expect: by name
// A released call whose second loop reads what its first has written.
class ReleasedLoops {
    static int mix(int h, int step) {
        int[] table = new int[h & 15];
        for (int i = 0; i < table.length; i++) table[i] = i * step + h;
        int x = 0;
        for (int entry : table) x ^= entry;
        return x;
    }

    //@ determines \result \by l \declassifies mix(h, 3);
    static int secureSameCall(int h, int l) { return mix(h, 3) + l; }

    //@ determines \result \by l \declassifies mix(h, 3);
    static int leakOtherFirstLoop(int h, int l) { return mix(h, 5) + l; }
}
