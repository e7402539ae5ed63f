// expect: leak
// options: --entry ReleasedBytesThrow.run
// Whether the released call throws is known, but not which exception it is.
import java.security.*;
import java.util.*;

public class ReleasedBytesThrow {
    static int fingerprint(String token) {
        if (token.isEmpty()) throw new IllegalStateException();
        int x = 0;
        for (byte b : token.getBytes()) x = 31 * x + b;
        return x;
    }

    static void run(String account, String token) throws Exception {
        System.out.println(token == null);
        System.out.println(account + " used " + fingerprint(token));
    }
}
