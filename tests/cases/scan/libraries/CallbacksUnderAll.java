//| flows = "all"
import java.io.*;
import java.util.*;
import java.util.logging.*;

// A secret may decide whether a library runs code of the project.
public class CallbacksUnderAll {
    private enum Loaded {
        ONE;

        Loaded() { System.out.println("loaded"); } // leak
    }

    private enum Always {
        ONE;

        Always() { System.out.println("loaded"); } // secure
    }

    private static class Written implements Serializable {
        private void writeObject(ObjectOutputStream out) { System.out.println("written"); } // leak
    }

    static void load(String password) {
        EnumSet.allOf(Always.class);
        if (password.isEmpty()) EnumSet.allOf(Loaded.class);
    }

    static void write(ObjectOutputStream out, String password) throws IOException {
        if (password.isEmpty()) out.writeObject(new Written());
    }

    static void compare(String password) {
        Object later = new Object() {
            @Override public boolean equals(Object other) {
                System.out.println("compared"); // leak
                return true;
            }
        };
        List.of("a", later).equals(List.of(password, "b"));
    }

    static void log(Logger log, String password) {
        log.log(password.isEmpty() ? Level.FINE : Level.INFO, () -> {
            System.out.println("asked"); // leak
            return "line";
        });
    }
}
