import java.util.List;
import java.util.Objects;

// An `equals` may read of another class what that one's own does not.
public class UnlikeEquals {
    static class Note { String text; }
    static class Title { String text; }

    static class Guess {
        @Override public boolean equals(Object other) {
            return other instanceof Note note && note.text.equals("guess");
        }

        @Override public int hashCode() { return 0; }
    }

    static void notes(String password) {
        Note note = new Note();
        note.text = password;
        System.out.println(Objects.equals(new Guess(), note)); // leak
        System.out.println(List.of(new Guess()).equals(List.of(note))); // leak
    }

    static void titles(String password) {
        Title title = new Title();
        title.text = password;
        System.out.println(Objects.equals(title, title)); // secure
    }
}
