// expect: secure
// This folder's `lombok.config` hides the one above, so `toString` calls the getter.
@lombok.Setter @lombok.ToString
class Masked {
    boolean pin;
    boolean isPin() { return false; }

    //@ determines \result \by \nothing;
    static int shown(boolean h) { Masked it = new Masked(); it.setPin(h); return it.toString().length(); }
}
