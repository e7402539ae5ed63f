import java.security.MessageDigest;
import java.text.*;
import java.util.*;

// What a library makes of a setting or of its own state is an object, which may be written to.
public class ResultsWrittenLater {
    static void dated(String user, String password) {
        Calendar secret = Calendar.getInstance(), open = new GregorianCalendar();
        secret.setTimeInMillis(password.length());
        open.setTimeInMillis(user.length());
        System.out.println(secret); // leak
        System.out.println(open); // secure
    }

    static void reused(MessageDigest digest, String password) {
        byte[] bytes = digest.digest();
        bytes[0] = (byte) password.length();
        System.out.println(bytes[0]); // leak
    }

    static void formatted(String password) {
        MessageFormat format = new MessageFormat("{0,number,#}");
        ((DecimalFormat) format.getFormats()[0]).setPositivePrefix(password);
        System.out.println(format.format(new Object[] {1})); // leak
    }
}
