//| sinks = ["responses"]
import com.acme.generated.KeysApi;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.io.Writer;
import java.util.Map;
import java.util.concurrent.Callable;
import org.springframework.http.*;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.server.ResponseStatusException;

// The ways to be a handler, and to send something.
@RestController
public class Handlers {
    private static final String KEY = System.getenv("API_KEY");

    @GetMapping @interface Read {}
    interface Api { @GetMapping("/a") String declared(); }
    static class Hidden {
        private final String text;
        Hidden(String text) { this.text = text; }
        @Override public String toString() { return text; }
    }
    static class Refused extends RuntimeException { Refused(String text) { super(text); } }

    @Read String meta() { return KEY; } // leak
    @Read Map<String, Object> echo(@RequestBody Map<String, Object> body) { return body; } // secure
    @Read Callable<String> later() { return () -> KEY; } // leak
    @Read String shown(Model model) { model.addAttribute("k", KEY); return "page"; } // leak
    @Read String page(Model model) { model.addAttribute("k", "v"); return "page"; } // secure
    @Read ResponseEntity<Hidden> made() { return new ResponseEntity<>(new Hidden(KEY), HttpStatus.OK); } // secure
    @Read ResponseEntity<String> open() { return new ResponseEntity<>(KEY, HttpStatus.OK); } // leak
    @Read ResponseEntity<Void> tagged() { return ResponseEntity.noContent().headers(it -> it.add("K", KEY)).build(); } // leak
    @GET Response entity() { return Response.status(200).entity(new Hidden(KEY)).build(); } // secure
    @GET Response header() { return Response.ok().header("K", new Hidden(KEY)).build(); } // leak
    @GET Response changed() { return Response.ok(KEY).status(201).build(); } // leak
    @GET @Produces("text/plain") Hidden plain() { return new Hidden(KEY); } // leak

    @Read void written(Writer out) throws Exception {
        out.write(KEY); // leak
    }

    @Read void fails(int why) { // secure
        if (why == 0) throw new IllegalStateException("bad " + KEY);
        if (why == 1) throw new Refused("no");
        throw new ResponseStatusException(HttpStatus.FORBIDDEN, KEY); // leak
    }

    @ExceptionHandler String state(IllegalStateException e) { return e.getMessage(); } // leak
    @ExceptionHandler String quiet(RuntimeException e) { return "sorry"; } // secure

    static class Mapper implements ExceptionMapper<Exception> {
        public Response toResponse(Exception e) { return Response.serverError().entity(e.getMessage()).build(); } // leak
    }

    static class Implementation implements Api {
        public String declared() { return KEY; } // leak
    }

    @RestController
    static class Generated implements KeysApi {
        @Override public String key() { return KEY; } // leak
    }
}
