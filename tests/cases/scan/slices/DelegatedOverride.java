import lombok.experimental.Delegate;

// A method that Lombok delegates overrides the inherited one.
public class DelegatedOverride {
    static class Blank {
        public String label() { return "none"; }
    }

    static class Holder {
        String text;

        public String label() { return text; }
    }

    static class Front extends Blank {
        @Delegate final Holder holder = new Holder();
    }

    static void show(String password) {
        Front front = new Front();
        front.holder.text = password;
        System.out.println(front.label()); // leak
        System.out.println(new Blank().label()); // secure
    }
}
