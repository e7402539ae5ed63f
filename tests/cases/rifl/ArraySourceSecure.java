// expect: secure
// options: --policy support/array-source.xml
// The content of all arrays of a type can be a source.
class App {
    static int[] key = {3, 5};

    public static void main(String[] args) {
        System.out.println(key.length);
    }
}
