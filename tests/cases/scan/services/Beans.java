//| sinks = ["logs", "responses"]
import java.util.Properties;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestParam;

// A bean that is text or a collection is injected wherever its type fits.
public class Beans {
    @Bean String address(@Value("${db.password}") String word) { return "db://admin:" + word; }

    @Bean Properties settings(@Value("${db.host}") String host) {
        System.out.println(host); // secure
        Properties settings = new Properties();
        settings.put("host", host);
        return settings;
    }

    @Service static class Client {
        @Autowired String address;
        @Autowired Properties settings;
        String name;

        Client(String target) {
            System.out.println(target); // leak
        }

        void show() {
            System.out.println(address); // leak
            System.out.println(settings); // secure
            System.out.println(name); // secure
        }
    }

    @ModelAttribute("typed") String typed(@RequestParam String password) { return password; }

    @GetMapping("/a") String echo(@ModelAttribute("typed") String typed) { return typed; } // leak

    @GetMapping("/b") String greet(@RequestParam String name) { return name; } // secure
}
