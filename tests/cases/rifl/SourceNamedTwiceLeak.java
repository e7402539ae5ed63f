// expect: leak
// options: --policy support/environment-twice.xml
// Two rules on one call make one input.
class App {
    public static void main(String[] args) throws Exception {
        System.out.println("key " + System.getenv("PW"));
    }
}
