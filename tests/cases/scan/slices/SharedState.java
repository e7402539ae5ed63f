import java.util.ArrayList;
import java.util.List;

// What a slice knows of an object ends when anything else can get at it.
public class SharedState {
    static final class Note {
        String text;
        @Override public String toString() { return text; }
    }

    private String line;
    private Note last;

    public void keep(String password) {
        line = password;
        if (last != null) last.text = password;
    }

    public void own(String password) {
        Note note = new Note();
        note.text = password;
        note.text = "-";
        System.out.println(note.text); // secure
        System.out.println("note " + note); // secure
    }

    public void stored(String password) {
        Note note = new Note();
        last = note;
        note.text = "-";
        keep(password);
        System.out.println(note.text); // leak
    }

    public void captured(String password) {
        Note note = new Note();
        Runnable fill = () -> note.text = password;
        note.text = "-";
        fill.run();
        System.out.println(note.text); // leak
    }

    public void aliased(String password, boolean first) {
        Note a = new Note(), b = new Note();
        a.text = "-";
        (first ? a : b).text = password;
        System.out.println(a.text); // leak
    }

    public void indexed(String password, int at) {
        String[] parts = {"a", "b"};
        parts[at] = password;
        System.out.println(parts[0]); // leak
    }

    public void listed(String password) {
        List<String> all = new ArrayList<>(List.of("a"));
        all.add(password);
        System.out.println(all.get(0)); // secure
        all.remove(0);
        System.out.println(all.get(0)); // leak
    }

    public void built(String password) {
        StringBuilder text = new StringBuilder("a");
        String before = text.toString();
        text.append(password);
        System.out.println(before); // secure
        System.out.println(text); // leak
    }
}
