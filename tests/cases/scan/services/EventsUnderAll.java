//| flows = "all"
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;

// A listener runs only if something is published.
public class EventsUnderAll {
    record Empty() {}

    static void publish(ApplicationEventPublisher events, String password) {
        if (password.isEmpty()) events.publishEvent(new Empty());
    }

    @EventListener void empty(Empty event) {
        System.out.println("empty"); // leak
    }

    void other(Empty event) {
        System.out.println("other"); // secure
    }
}
