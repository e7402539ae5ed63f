import lombok.experimental.Delegate;

class OwnDelegate {
    static class Session {
        private String note = "";

        public void remember(String text) {
            note = text;
        }

        public String note() {
            return note;
        }

        public String greeting(String name) {
            return "hello";
        }
    }

    static class Wrapper {
        @Delegate private final Session session = new Session();
    }

    void run(String password) {
        Wrapper wrapper = new Wrapper();
        wrapper.remember(password);
        System.out.println(wrapper.note()); // leak
        System.out.println(wrapper.greeting("you")); // secure
    }
}
