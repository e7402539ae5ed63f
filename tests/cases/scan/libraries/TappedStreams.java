import com.google.common.collect.ForwardingList;
import java.io.*;
import java.util.*;
import java.util.zip.*;

// What goes to a file also goes to the checksum on its way, and what goes to a forwarder to its delegate.
public class TappedStreams {
    static void summed(String user, String password) throws IOException {
        CRC32 secret = new CRC32(), open = new CRC32();
        new CheckedOutputStream(new FileOutputStream("a"), secret).write(password.getBytes());
        new CheckedOutputStream(new FileOutputStream("b"), open).write(user.getBytes());
        System.out.println(secret.getValue()); // leak
        System.out.println(open.getValue()); // secure
    }

    static void forwarded(String password) {
        List<String> kept = new ArrayList<>();
        new ForwardingList<String>() {
            @Override protected List<String> delegate() { return kept; }
        }.add(password);
        System.out.println(kept); // leak
    }
}
