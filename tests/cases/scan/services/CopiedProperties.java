import lombok.Getter;
import org.springframework.beans.BeanUtils;
import org.springframework.core.env.Environment;

// Each getter's result goes to the setter of its name.
public class CopiedProperties {
    @Getter
    static class Account {
        private String name, password;
        public String getHint() { return password.substring(1); }
    }

    static class View {
        private String name, shown;
        public void setName(String name) { this.name = name; }
        public void setHint(String hint) { shown = hint; }
    }

    static void copy(Account account) {
        View view = new View();
        BeanUtils.copyProperties(account, view);
        System.out.println(view.name); // secure
        System.out.println(view.shown); // leak
    }

    static void settings(Environment environment) {
        System.out.println(environment.getProperty("db.user")); // secure
        System.out.println(environment.getProperty("db.password", "none")); // leak
    }
}
