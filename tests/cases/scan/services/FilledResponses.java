//| sinks = ["responses"]
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.server.ResponseStatusException;

// A framework fills a redirect, asks an exception for its reason, and keeps the project's user in a login.
@RestController
public class FilledResponses {
    static class Member implements UserDetails {
        public String password;
    }

    static class Refusal extends ResponseStatusException {
        private String apiKey;

        public String getReason() { return apiKey; } // leak
    }

    @GetMapping("/a/{password}") String on(@PathVariable String password) { return "redirect:/b/{password}"; } // leak

    @GetMapping("/c/{password}") String away(@PathVariable String password) { return "redirect:/d"; } // secure

    @GetMapping("/me") Object me(Authentication login) { return login.getPrincipal(); } // leak

    @GetMapping("/name") Object name(Authentication login) { return login.getName(); } // secure

    void tag(WebRequest request, String apiKey) {
        request.checkNotModified(apiKey); // leak
    }
}
