// expect: by name
// Ghost variables are state that `set` assigns.
class Ghosts {
    int low, high;
    //@ ghost int calls = 1;
    //@ static ghost \bigint total;
    //@ ghost \seq log;

    //@ determines calls, total \by \itself;
    void secureSet() {
        //@ set calls = calls + 1;
        //@ set total = total + calls;
    }

    //@ determines calls \by \itself;
    void leakSet() {
        if (high > 0) {
            //@ set calls = calls + 1;
        }
    }

    //@ determines calls \by low;
    void secureLocal() {
        //@ ghost int before = low;
        low = high;
        //@ set calls = before;
    }

    //@ determines calls \by low;
    void leakLocal() {
        low = high;
        //@ ghost int after = low;
        //@ set calls = after;
    }

    //@ determines \result.calls \by \nothing;
    Ghosts secureInitialiser() { return new Ghosts(); }

    //@ determines \result.calls \by \nothing;
    Ghosts leakInitialiser() {
        Ghosts made = new Ghosts();
        //@ set made.calls = high > 0 ? 1 : 0;
        return made;
    }

    //@ determines log, low \by \itself;
    void secureLog() {
        //@ set log = \seq_concat(log, \seq_singleton(low));
    }

    //@ determines log, low \by \itself;
    void leakLog() {
        //@ set log = \seq_concat(log, \seq_singleton(high));
    }

    //@ determines log \by \array2seq(a);
    void secureSnapshot(int[] a) {
        //@ set log = (\seq_def int i; 0; a.length; a[i]);
    }

    //@ determines log \by a.length;
    void leakSnapshot(int[] a) {
        //@ set log = (\seq_def int i; 0; a.length; a[i]);
        for (int i = 0; i < a.length; i++) a[i] = 0;
    }

    //@ determines calls \by \itself;
    void unknownValue() {
        //@ set calls = (* the number of open files *);
    }

    //@ determines low \by \itself;
    void secureBesideUnknownValue() {
        //@ set calls = (* the number of open files *);
    }
}

class Till {
    int id, cash, code;
    //@ ghost \seq view;
    //@ invariant view == \seq(id, cash);

    //@ determines view \by \itself \declassifies amount;
    void secureView(int amount) {
        cash += amount;
        //@ set view = \seq(id, cash);
    }

    //@ determines view \by \itself;
    void leakView(int amount) {
        cash += amount;
        //@ set view = \seq(id, cash);
    }

    //@ determines \result \by view;
    int secureFromView() { return cash; }

    //@ determines \result \by view;
    int leakBesideView() { return code; }
}
