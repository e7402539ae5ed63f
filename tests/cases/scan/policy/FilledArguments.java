//| flows = "all"
//| library-exceptions = "public"
//| [[library]]
//| call = "com.acme.Lib.fill"
//| flows = ["2 -> 1"]
import com.acme.*;
import java.util.*;

// A library may fill an object that a rule names or that its field holds. A public exception still shows that it is thrown.
public class FilledArguments {
    private static class Note { String text; }

    static void filled(String password) {
        Note note = new Note();
        Lib.fill(note, password);
        System.out.println(note.text); // leak
    }

    static void held(Box box, String password) {
        List<String> items = new ArrayList<>();
        box.items = items;
        box.put(password);
        System.out.println(items); // leak
    }

    static void checked(String password) {
        Lib.check(password);
        System.out.println("fine"); // leak
    }

    static void harmless(Box box, String user) {
        Note note = new Note();
        Lib.fill(note, user);
        Lib.check(user);
        System.out.println(note.text); // secure
    }
}
