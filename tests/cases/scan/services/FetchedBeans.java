import java.net.URI;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.*;
import org.springframework.context.annotation.Bean;

// A bean may be fetched or come from a factory, and a listener may be a lambda.
public class FetchedBeans {
    String apiKey;
    @Autowired StringBuilder made;

    @Bean URI address() { return URI.create("db://" + apiKey); }

    class Factory implements FactoryBean<StringBuilder> {
        public StringBuilder getObject() { return new StringBuilder(apiKey); }
    }

    void fetch(ApplicationContext context) {
        System.out.println(context.getBean(URI.class)); // leak
        System.out.println(context.getBean(java.time.Duration.class)); // secure
        System.out.println(made); // leak
    }

    void listen(ConfigurableApplicationContext context) {
        context.addApplicationListener(event -> System.out.println(event)); // leak
        context.publishEvent(apiKey);
    }
}
