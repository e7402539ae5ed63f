public class FluentFactories {
    private static final class Draft {
        private String state;
        private String detail;

        private Draft state(String text) {
            state = text;
            return this;
        }

        private Draft detail(String text) {
            detail = text;
            return this;
        }
    }

    private static Draft failed() {
        return new Draft().state("failed");
    }

    public void quiet(String user) {
        System.out.println(failed().detail(user).detail); // secure
    }

    public void loud(String user) {
        System.out.println(failed().detail(System.getenv("DB_PASSWORD")).detail); // leak
    }
}
