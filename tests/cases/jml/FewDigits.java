// expect: by name
// The prover learns a native function's values where few arguments matter.
class FewDigits {
    //@ determines \result \by \nothing;
    static int secureOneDigit(int h) { return ("" + (h & 7)).length(); }

    //@ determines \result \by \nothing;
    static int leakTwoDigits(int h) { return ("" + (h & 15)).length(); }
}
