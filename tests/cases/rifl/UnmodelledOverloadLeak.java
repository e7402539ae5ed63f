// expect: leak
// options: --policy support/environment.xml
// A name with no parameter list also covers the overloads that a model leaves out.
class App {
    public static void main(String[] args) {
        System.out.println(System.getenv() == null ? 1 : 0);
    }
}
