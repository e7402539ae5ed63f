// expect: unknown
class SourceUnderScanner {
    static void show(String line) {}

    public static void main(String[] arguments) {
        show(new java.util.Scanner(System.in).nextLine());
    }
}
