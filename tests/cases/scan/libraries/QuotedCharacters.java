// The error for a `%c` that is no character quotes the number.
public class QuotedCharacters {
    @interface Secret {}

    static void format(@Secret int pin, String password, String pattern) {
        try {
            String.format("%-2c", pin);
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage()); // leak
        }
        try {
            pattern.formatted(pin);
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage()); // leak
        }
        try {
            String.format("%d characters", pin);
            String.format(pattern, password);
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage()); // secure
        }
    }
}
