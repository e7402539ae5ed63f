public class GivenObjects {
    public static final class Form {
        String user;
        String password;

        @Override
        public String toString() { // leak
            return user + "/" + password;
        }
    }

    static volatile Form last;

    public void masked(Form form) {
        form.password = "***";
        System.out.println("got " + form); // secure
        System.out.println(form.password); // secure
    }

    public void sometimes(Form form, boolean hides) {
        if (hides) form.password = "***";
        System.out.println(form.password); // leak
    }

    public void another(Form form, Form other) {
        other.password = "***";
        System.out.println(form.password); // leak
    }

    public void aliased(Form form, Form other, String secret) {
        form.password = "***";
        other.password = secret;
        System.out.println(form.password); // leak
    }

    public void restored(Form form, Runnable undo) {
        form.password = "***";
        undo.run();
        System.out.println(form.password); // leak
    }

    public void shared(Form form) {
        last = form;
        form.password = "***";
        System.out.println(form.password); // leak
    }

    public void looped(Form form, String secret) {
        form.password = "***";
        for (int round = 0; round < 2; round++) {
            System.out.println(form.password); // leak
            form.password = secret;
        }
    }

    public void inner(Form form) {
        form.password = "***";
        System.out.println(form.password); // leak
    }

    public void outer() {
        inner(last);
    }
}
