//| flows = "all"
import com.google.common.base.Preconditions;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.springframework.util.Assert;

// What follows a check is reached only if the check passes, and a search stops at its first match.
public class PreconditionsUnderAll {
    static void guava(String user, String password) {
        Preconditions.checkArgument(user.length() > 2, "short name");
        System.out.println("name accepted"); // secure
        Preconditions.checkArgument(password.length() > 6, "too short"); // leak
        System.out.println("accepted"); // leak
    }

    static void spring(String user, String password) {
        Assert.isTrue(user.length() > 2, "short name");
        System.out.println("name accepted"); // secure
        Assert.isTrue(password.length() > 6, "too short"); // leak
        System.out.println("accepted"); // leak
    }

    static void commons(String user, String password) {
        Validate.isTrue(user.length() > 2, "short name");
        System.out.println("name accepted"); // secure
        Validate.isTrue(password.length() > 6, "too short"); // leak
        System.out.println("accepted"); // leak
    }

    static void jdk(String user, String password) {
        Objects.requireNonNull(user.isEmpty() ? null : "name", "no name");
        System.out.println("name accepted"); // secure
        Objects.requireNonNull(password.isEmpty() ? null : "word", "empty");
        System.out.println("accepted"); // leak
    }

    static void search(String user, String password) {
        Stream.of("admin", "guest").peek(it -> System.out.println("trying")).anyMatch(user::equals); // secure
        Stream.of("admin", "guest").peek(it -> System.out.println("trying")).anyMatch(password::equals); // leak
    }
}
