import java.net.URI;
import org.springframework.http.*;

class Responses extends Probe {
    static void show(ResponseEntity<?> entity) {
        see(entity);
        see(entity.getStatusCodeValue() + " " + entity.hasBody() + " " + entity.getBody());
    }

    static void entities() {
        show(ResponseEntity.ok("body"));
        show(new ResponseEntity<>(HttpStatus.GONE));
        show(new ResponseEntity<>(7, HttpStatus.CONFLICT));
        see(new HttpEntity<>("body"));
        seeOutcome(() -> new ResponseEntity<>("body", (HttpStatus) null));
    }

    static void builders() {
        show(ResponseEntity.ok().build());
        show(ResponseEntity.accepted().body("a"));
        show(ResponseEntity.badRequest().body("a"));
        show(ResponseEntity.unprocessableEntity().body("a"));
        show(ResponseEntity.noContent().build());
        show(ResponseEntity.notFound().header("X-Why", "gone").build());
        show(ResponseEntity.status(299).header("A", "1", "2").header("None").header("B", "3").body("a"));
        show(ResponseEntity.status(HttpStatus.UNAUTHORIZED).body(null));
        show(ResponseEntity.created(URI.create("http://example.com/a?b=c")).body("a"));
    }

    static void statuses() {
        for (HttpStatus status : HttpStatus.values()) {
            // Spring 4 lacks these two.
            if (status.name().equals("EARLY_HINTS") || status.name().equals("TOO_EARLY")) continue;
            see(status.name() + " " + status.value() + " " + status.getReasonPhrase() + " " + status);
        }
    }
}
