public class AnswersThatAreNeverNull {
    public void impossible(String name, String password) throws ClassNotFoundException {
        if (Class.forName(name) == null) System.out.println(password); // secure
    }

    public void missing(String name, String password) {
        try {
            Class.forName(name);
        } catch (ClassNotFoundException absent) {
            System.out.println(password); // leak
        }
    }
}
