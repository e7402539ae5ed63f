// expect: leak
// Nothing says what `find` returns, so its `key` counts as the secret field.
class FieldOfUnknownType {
    static int secret() { return 0; }

    static void show(Object value) { }

    public static void main(String[] arguments) {
        show(vendor.Keys.find().key);
    }
}
