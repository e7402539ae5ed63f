// expect: secure
// options: --policy support/function.xml
// A library object shows what it carries, even if its text does not.
import java.util.Optional;

class App {
    static class Note {
        int value;

        public String toString() {
            return "a note";
        }
    }

    static Optional<Note> run(int secret) {
        Note note = new Note();
        note.value = 1;
        return Optional.of(note);
    }
}
