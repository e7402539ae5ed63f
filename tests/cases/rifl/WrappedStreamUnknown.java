// expect: unknown
// options: --policy support/streams.xml
// A source under a wrapper is not passed over.
class App {
    public static void main(String[] args) {
        System.out.println(new java.util.Scanner(System.in).nextLine());
    }
}
