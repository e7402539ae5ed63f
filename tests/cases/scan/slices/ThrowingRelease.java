//| [[release]]
//| of = "ThrowingRelease.show#password"
//| expression = "it.substring(0, 2)"

// An expression that throws releases nothing, so a short secret stays whole.
public class ThrowingRelease {
    public static void show(String password) {
        if (password.length() >= 2) System.out.println(password.substring(0, 2)); // secure
        if (password.length() >= 3) System.out.println(password.substring(0, 3)); // leak
        if (password.length() == 1) System.out.println(password.substring(0, 1)); // leak
    }
}
