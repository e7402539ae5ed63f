// A soft hyphen or a character of no width does not count in a name, but does in a string.
public class IgnorableCharacters {
    static String copy = "none";

    public static void shadow(String password, String user) {
        String co\u200dpy = password;
        System.out.println(copy); // leak
        String na\u00adme = user;
        System.out.println(n\u200bame); // secure
    }

    public static void named(String pass\u200bword) {
        System.out.println(password); // leak
        System.out.println(copy); // secure
    }
}
