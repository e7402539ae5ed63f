// expect: leak
// The `lombok.config` in the folder above has `toString` pass the getter by.
@lombok.Setter @lombok.ToString
class Masked {
    boolean pin;
    boolean isPin() { return false; }

    //@ determines \result \by \nothing;
    static int shown(boolean h) { Masked it = new Masked(); it.setPin(h); return it.toString().length(); }
}
