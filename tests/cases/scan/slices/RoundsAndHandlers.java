// A later round, a handler and a `finally` see what a straight run has overwritten.
public class RoundsAndHandlers {
    public static void rounds(String password) {
        String[] box = {"-"};
        for (int i = 0; i < 2; i++) {
            System.out.println(box[0]); // leak
            box[0] = password;
        }
    }

    public static void cancelled(String password) {
        int h = password.length();
        for (int i = 0; i < 2; i++) {
            System.out.println(h + i - h); // secure
        }
    }

    public static void handled(String password, String port) {
        String line = password;
        try {
            Integer.parseInt(port);
            line = "-";
        } catch (NumberFormatException e) {
            System.out.println(line); // leak
        }
        System.out.println(line); // leak
    }

    public static void lastly(String password) {
        String line = "-";
        try {
            line = "+";
        } finally {
            line = password;
        }
        System.out.println(line); // leak
    }

    public static void dead(String password, int count) {
        if (count > 5 && count < 3) System.out.println(password); // secure
        if (count > 5 && count < 7) System.out.println(password); // leak
    }
}
