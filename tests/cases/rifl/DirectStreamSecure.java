// expect: secure
// options: --policy support/streams.xml
// A stream that the program reads itself is a source.
class App {
    public static void main(String[] args) throws Exception {
        int key = System.in.read();
        System.out.println(key - key);
    }
}
