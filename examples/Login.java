class Login {
    //@ determines \result \by guess \declassifies guess == pin;
    static int status(int pin, int guess) {
        if (guess / 100 != pin / 100) return 400;
        if (guess % 100 != pin % 100) return 401;
        return 200;
    }
}
