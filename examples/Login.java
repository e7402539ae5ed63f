class Login {
    //@ determines \result \by guess \declassifies guess == pin;
    static int status(int pin, int guess) {
        if (guess >> 8 != pin >> 8) return 400;
        if ((guess & 255) != (pin & 255)) return 401;
        return 200;
    }
}
