//| flows = "all"
class EnumsUnderAll {
    enum Grade { POOR, FAIR }

    private static int made;

    enum Counted {
        ONLY;

        Counted() {
            made++;
        }
    }

    private static Grade grade(int length) {
        return length < 8 ? Grade.POOR : Grade.FAIR;
    }

    void plain(int width, @Secret int pin) {
        System.out.println(grade(width)); // secure
        System.out.println(grade(pin)); // leak
    }

    void counted(@Secret int pin) {
        Object first = pin < 8 ? Counted.ONLY : null;
        System.out.println(made); // leak
    }
}
