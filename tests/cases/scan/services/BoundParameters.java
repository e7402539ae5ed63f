import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.List;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.SessionAttribute;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

// What one request leaves with the framework is bound to the parameters of another.
public class BoundParameters {
    @GetMapping("/in") void enter(HttpSession session, RedirectAttributes next, String user, String apiKey) {
        session.setAttribute("typed", apiKey);
        session.setAttribute("user", user);
        next.addFlashAttribute("issued", apiKey).addFlashAttribute("note", user);
        SecurityContextHolder.getContext().setAuthentication(new UsernamePasswordAuthenticationToken(apiKey, null, List.of()));
        Integer.parseInt(apiKey);
    }

    @GetMapping("/session") void session(@SessionAttribute String typed, @SessionAttribute("user") String name) {
        System.out.println(typed); // leak
        System.out.println(name); // secure
    }

    @GetMapping("/flash") void flash(@ModelAttribute("issued") String first, @ModelAttribute("note") String second) {
        System.out.println(first); // leak
        System.out.println(second); // secure
    }

    @GetMapping("/me") void me(@AuthenticationPrincipal String name, Principal principal) {
        System.out.println(name); // leak
        System.out.println(principal.getName()); // leak
        System.out.println(SecurityContextHolder.getContext().getAuthentication().getName()); // leak
    }

    @ExceptionHandler void malformed(NumberFormatException e) {
        System.out.println(e.getMessage()); // leak
    }

    @ExceptionHandler void broken(java.io.IOException e) {
        System.out.println(e.getMessage()); // secure
    }
}
