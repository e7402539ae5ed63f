// expect: leak
// options: --policy support/console.xml
// Input that the policy does not name is public.
class App {
    public static void main(String[] args) {
        java.util.Scanner in = new java.util.Scanner(System.in);
        System.out.println(in.nextInt());
    }
}
