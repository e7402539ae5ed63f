public class ConstantBodies {
    public enum Detail {
        NONE { String show(String text) { return "?"; } },
        FULL { String show(String text) { return text; } };

        abstract String show(String text);
    }

    public void run(Detail detail, String password) {
        System.out.println(Detail.NONE.show(password)); // secure
        System.out.println(detail.show(password)); // leak
    }
}
