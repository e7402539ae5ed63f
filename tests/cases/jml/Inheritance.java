// expect: by name
// A method is held to the contracts that it inherits.
interface Inheritance {
    //@ requires l > 0;
    //@ determines \result \by l;
    int secureInherited(int h, int l);

    //@ determines \result \by l;
    int leakInherited(int h, int l);
}

// The parameters are matched by position.
class Renaming implements Inheritance {
    public int secureInherited(int l, int h) { return h > 0 ? h : l; }

    public int leakInherited(int l, int h) { return l; }

    static Inheritance anonymous() {
        return new Inheritance() {
            public int secureInherited(int a, int b) { return b; }

            public int leakInherited(int a, int b) { return a; }
        };
    }
}

class Unaware {
    public int secureInherited(int h, int l) { return l; }

    public int leakInherited(int h, int l) { return h; }
}

class Joined extends Unaware implements Inheritance {}

interface SecureRule {
    //@ determines \result \by l;
    int secureLambda(int h, int l);

    SecureRule RULE = (a, b) -> b + 1;
}

interface LeakingRule {
    //@ determines \result \by l;
    int leakLambda(int h, int l);

    LeakingRule FIRST = (a, b) -> a;

    static LeakingRule capturing(int captured) { return (a, b) -> b + captured; }
}

class Template {
    int low, high;

    int part() { return low; }

    int other() { return low; }

    //@ determines \result \by low;
    int secureDispatch() { return part(); }

    //@ determines \result \by low;
    int leakDispatch() { return other(); }
}

class Filled extends Template {
    int part() { return low + 1; }

    int other() { return high; }
}
