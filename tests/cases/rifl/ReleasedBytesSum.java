// expect: secure
// options: --entry ReleasedBytesSum.run
import java.security.*;
import java.util.*;

public class ReleasedBytesSum {
    static int fingerprint(String token) {
        int x = 0;
        for (byte b : token.getBytes()) x = 31 * x + b;
        return x;
    }

    static void run(String account, String token) throws Exception {
        System.out.println(account + " used " + fingerprint(token));
    }
}
