import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.ObjectMapper;
import org.springframework.web.bind.annotation.*;

@RestController
public class BodiesAndMappers {
    public static class Note {
        public String text;
    }

    public static class Shown {
        public String password;
    }

    public static class Kept {
        @JsonIgnore public String password;
    }

    private final ObjectMapper mapper = new ObjectMapper();

    @PostMapping("/make")
    public Note make(@RequestParam String password) {
        Note note = new Note();
        note.text = password;
        return note;
    }

    @PostMapping("/body")
    public void body(@RequestBody Note note) {
        System.out.println(note.text); // secure
    }

    @PostMapping("/filled")
    public void filled(@RequestBody Shown shown, @RequestBody Kept kept) throws Exception {
        System.out.println(mapper.writeValueAsString(shown)); // leak
        System.out.println(mapper.writeValueAsString(kept)); // secure
    }
}
