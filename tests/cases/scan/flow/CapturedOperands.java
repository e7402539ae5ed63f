// A class captures a variable that it names only in parentheses before a sign.
public class CapturedOperands {
    static String held = "none";

    public static void anonymous(String password, String user) {
        String held = password;
        new Runnable() {
            public void run() {
                System.out.println(String.valueOf(held) + "!"); // leak
                System.out.println(String.valueOf(user) + "!"); // secure
            }
        }.run();
    }

    public static void local(String password) {
        class Printer {
            void print() {
                System.out.println((password) + "!"); // leak
                System.out.println((held) + "!"); // secure
            }
        }
        new Printer().print();
    }
}
