//| flows = "all"

// Whether a check throws decides whether the next line is written.
public class ChecksUnderAll {
    public static void indexed(String password) {
        password.charAt(9);
        System.out.println("long enough"); // leak
    }

    private static void inner(String password) {
        int h = password.length();
        System.out.println(h - h); // leak
    }

    public static void outer(String password) {
        if (password.length() > 9) inner(password);
    }

    public static void always(String password) {
        int h = password.length();
        System.out.println(h - h); // secure
    }
}
