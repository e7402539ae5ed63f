// expect: secure
// warning: never returns
class FieldSinkNeverReturns {
    static int secret, display;
    public static void main(String[] args) { while (true) display = secret; }
}
