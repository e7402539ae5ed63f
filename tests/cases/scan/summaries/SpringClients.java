import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;

// What is sent does not come back, but interceptors see it, and errors name the URL.
public class SpringClients {
    record Profile(String name) {}

    static void rest(RestClient client, String password) {
        try {
            Profile profile = client.post().uri("/in").header("X-Word", password).body(password).retrieve().body(Profile.class);
            System.out.println(profile.name()); // secure
        } catch (RuntimeException e) {
            System.out.println(e); // secure
        }
        try {
            client.get().uri("/in?word={word}", password).retrieve().toBodilessEntity();
        } catch (RuntimeException e) {
            System.out.println(e); // leak
        }
    }

    static void reactive(WebClient client, String password) {
        System.out.println(client.post().uri("/in").bodyValue(password).retrieve().bodyToMono(String.class).block()); // secure
        client.get().uri("/in?word=" + password).retrieve().bodyToMono(String.class)
                .doOnError(error -> System.out.println(error)).block(); // leak
    }

    static void intercepted(String password) {
        RestClient client = RestClient.builder().requestInterceptor((request, body, next) -> {
            System.out.println(body); // leak
            return next.execute(request, body);
        }).build();
        client.post().uri("/in").body(password).retrieve().toBodilessEntity();
    }
}
