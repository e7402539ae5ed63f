// expect: unknown
// options: --policy ../support/environment-to-logs.xml
// What is left of the input tells how much has been read.
class App {
    public static void main(String[] args) throws Exception {
        if (System.getenv("PW") == null) System.in.read();
        System.out.println(System.in.available());
    }
}
