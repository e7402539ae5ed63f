import com.acme.Broker;
import com.acme.Refused;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.lang3.StringUtils;

// A library with no model answers, throws and calls back as a script says.
public class ScriptedAnswers {
    public void connect(Broker broker, String password) {
        if (broker.isDown() && broker.retries() > 3) System.out.println(password); // leak
        try {
            broker.open();
        } catch (Refused e) {
            System.out.println("refused " + password); // leak
        }
        broker.onClose(() -> System.out.println(password)); // leak
        if (StringUtils.isNotBlank(password)) System.out.println(password); // leak
        CompletableFuture.supplyAsync(() -> password.trim()).thenAccept(it -> {
            System.out.println(it); // leak
        });
    }
}
