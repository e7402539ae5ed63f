// Figure 2 of the paper: a leak.
// The secret chooses whether `objC` is an alias of `objA`.
class Alias {
    int f;

    //@ determines objA.f \by objA, objB;
    static void write(Alias objA, Alias objB, int h) {
        objA.f = 1;
        objB.f = 1;
        Alias objC = h == 0 ? objA : objB;
        objC.f = 17;
    }
}
