import org.springframework.beans.factory.annotation.Value;
import org.springframework.web.bind.annotation.RequestHeader;

// An annotation on a setter covers its parameter, and one in an interface covers the overrides.
public class InheritedMarks {
    @interface Secret {}

    interface Vault {
        @Secret String read();
        String name();
        void store(String label, @Secret String content);
    }

    static class EnvironmentVault implements Vault {
        @Override public String read() { return System.getenv("VAULT"); }
        @Override public String name() { return System.getenv("VAULT_NAME"); }
        @Override public void store(String label, String content) {
            System.out.println(label); // secure
            System.out.println(content); // leak
        }
    }

    static void show(EnvironmentVault vault) {
        System.out.println(vault.name()); // secure
        System.out.println(vault.read()); // leak
    }

    @Value("${db.url}")
    void setAddress(String text) {
        System.out.println(text); // secure
    }

    @Value("${db.password}")
    void setLogin(String text) {
        System.out.println(text); // leak
    }

    void handle(@RequestHeader String accept, @RequestHeader String authorization) {
        System.out.println(accept); // secure
        System.out.println(authorization); // leak
    }

    static <T extends CharSequence> void bounded(T user, T password) {
        System.out.println(user); // secure
        System.out.println(password); // leak
    }
}
