//| [[secret]]
//| parameter = "MaskShapes.show#number"
//| [[release]]
//| of = "MaskShapes.show#number"
//| expression = "it.substring(it.length() - 4)"
//| [[release]]
//| of = "MaskShapes.show#number"
//| expression = "it.length()"
import java.util.Arrays;

// Each usual mask is right for four digits, and wrong for five.
public class MaskShapes {
    private static String repeated(String text, int count) {
        return "*".repeat(text.length() - count) + text.substring(text.length() - count);
    }

    private static String starred(String text, int count) {
        StringBuilder line = new StringBuilder(text.length());
        for (int at = 0; at < text.length() - count; at++) line.append('*');
        return line.append(text, text.length() - count, text.length()).toString();
    }

    private static String summed(String text, int count) {
        String line = "";
        while (line.length() < text.length() - count) line += "*";
        line += text.substring(text.length() - count);
        return line;
    }

    private static String copied(String text, int count) {
        StringBuilder line = new StringBuilder();
        for (int at = 0; at < text.length(); at++) line.append(at < text.length() - count ? '*' : text.charAt(at));
        return line.toString();
    }

    private static String replaced(String text, int count) {
        return new StringBuilder(text).replace(0, text.length() - count, "****").toString();
    }

    private static String filled(String text, int count) {
        char[] units = text.toCharArray();
        Arrays.fill(units, 0, units.length - count, '*');
        return new String(units);
    }

    private static String formatted(String text, int count) {
        return String.format("**** %s", text.substring(Math.max(0, text.length() - count)));
    }

    public static void show(String number, int shape) {
        if (number.length() < 6) return;
        if (shape == 0) System.out.println(repeated(number, 4)); // secure
        else if (shape == 1) System.out.println(repeated(number, 5)); // leak
        else if (shape == 2) System.out.println(starred(number, 4)); // secure
        else if (shape == 3) System.out.println(starred(number, 5)); // leak
        else if (shape == 4) System.out.println(summed(number, 4)); // secure
        else if (shape == 5) System.out.println(summed(number, 5)); // leak
        else if (shape == 6) System.out.println(copied(number, 4)); // secure
        else if (shape == 7) System.out.println(copied(number, 5)); // leak
        else if (shape == 8) System.out.println(replaced(number, 4)); // secure
        else if (shape == 9) System.out.println(replaced(number, 5)); // leak
        else if (shape == 10) System.out.println(filled(number, 4)); // secure
        else if (shape == 11) System.out.println(filled(number, 5)); // leak
        else if (shape == 12) System.out.println(formatted(number, 4)); // secure
        else System.out.println(formatted(number, 5)); // leak
    }
}
