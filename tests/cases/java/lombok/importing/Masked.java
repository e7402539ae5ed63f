// expect: unknown
// Not all settings are known, since `lombok.config` has an `import`.
@lombok.Setter @lombok.ToString
class Masked {
    boolean pin;
    boolean isPin() { return false; }

    //@ determines \result \by \nothing;
    static int shown(boolean h) { Masked it = new Masked(); it.setPin(h); return it.toString().length(); }
}
