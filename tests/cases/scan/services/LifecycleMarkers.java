import org.springframework.beans.factory.InitializingBean;

// Only the container calls a lifecycle interface. Any other of a library may be a callback.
public class LifecycleMarkers {
    public static class Starter implements InitializingBean {
        private String line;

        @Override public void afterPropertiesSet() {
            line = System.getenv("DB_PASSWORD");
        }

        public void report() {
            System.out.println(line); // leak
        }
    }

    static class Quiet implements InitializingBean {
        @Override public void afterPropertiesSet() {}

        public void hear(String text) {
            System.out.println(text); // secure
        }
    }

    static class Loud implements InitializingBean, com.acme.Listener {
        @Override public void afterPropertiesSet() {}

        public void hear(String text) {
            System.out.println(text); // leak
        }
    }

    static void send(String password) {
        com.acme.Bus.send(new Quiet(), password);
        com.acme.Bus.send(new Loud(), password);
    }
}
