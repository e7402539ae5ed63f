import java.io.*;

// Serialisation calls private methods by their names, and writes what a lambda captures.
public class Serialisation {
    private static String kept;

    static class Writing implements Serializable {
        private void writeObject(ObjectOutputStream out) throws IOException { out.writeUTF(kept); }
    }

    static class Reading implements Serializable {
        private String text;

        private Object readResolve() {
            System.out.println(text); // leak
            System.out.println("restored"); // secure
            return this;
        }
    }

    static void run(String password) throws Exception {
        kept = password;
        ByteArrayOutputStream first = new ByteArrayOutputStream(), second = new ByteArrayOutputStream(), third = new ByteArrayOutputStream();
        new ObjectOutputStream(first).writeObject(new Writing());
        new ObjectOutputStream(second).writeObject("plain");
        new ObjectOutputStream(third).writeObject((Runnable & Serializable) () -> password.length());
        System.out.println(first); // leak
        System.out.println(second); // secure
        System.out.println(third); // leak
        new ObjectInputStream(new ByteArrayInputStream(password.getBytes())).readObject();
    }
}
