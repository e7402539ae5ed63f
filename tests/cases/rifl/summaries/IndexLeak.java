// expect: leak
// options: --policy ../support/secret-to-out.xml
// The secret picks an element.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}

    public static void main(String[] args) throws Exception {
        int[] marks = new int[2];
        marks[secret() & 1] = 1;
        out(marks[0]);
    }
}
