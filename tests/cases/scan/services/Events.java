import java.util.List;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.EventListener;

// A listener gets what is published, and its exceptions go to the publisher.
public class Events {
    record Opened(String user) {}

    static void publish(ApplicationEventPublisher events, String user, String password) {
        events.publishEvent(new Opened(user));
        try {
            events.publishEvent(List.of(password));
        } catch (NumberFormatException e) {
            System.out.println(e.getMessage()); // leak
        }
    }

    @EventListener void opened(Opened event) {
        System.out.println(event.user()); // secure
    }

    @EventListener void listed(List<String> event) {
        System.out.println(event); // leak
        Integer.parseInt(event.get(0));
    }

    void other(List<String> names) {
        System.out.println(names); // secure
    }
}
