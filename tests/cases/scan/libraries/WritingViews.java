import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.channels.Channels;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;

// A write to a view changes what it is a view of, and nothing else.
public class WritingViews {
    static void subList(String password) {
        List<String> steps = new ArrayList<>(List.of("open", "read", "close"));
        List<String> others = new ArrayList<>(List.of("open", "read", "close"));
        steps.subList(0, password.length()).clear();
        System.out.println(steps); // leak
        System.out.println(others); // secure
    }

    static void setFromMap(String user, String password) {
        Map<String, Boolean> users = new HashMap<>(), tried = new HashMap<>();
        Collections.newSetFromMap(users).add(user);
        Collections.newSetFromMap(tried).add(password);
        System.out.println(users); // secure
        System.out.println(tried); // leak
    }

    static void keySet(String user, String password) {
        ConcurrentHashMap<String, String> users = new ConcurrentHashMap<>();
        ConcurrentHashMap<String, String> tried = new ConcurrentHashMap<>();
        users.keySet("seen").add(user);
        tried.keySet("seen").add(password);
        System.out.println(users); // secure
        System.out.println(tried); // leak
    }

    static void headSet(String user, String password) {
        TreeSet<String> users = new TreeSet<>(Set.of("a", "m")), words = new TreeSet<>(Set.of("a", "m"));
        users.headSet(user).clear();
        words.headSet(password).clear();
        System.out.println(users); // secure
        System.out.println(words); // leak
    }

    static void channel(byte[] greeting, byte[] password) throws IOException {
        ByteArrayOutputStream head = new ByteArrayOutputStream(), body = new ByteArrayOutputStream();
        Channels.newChannel(head).write(ByteBuffer.wrap(greeting));
        Channels.newChannel(body).write(ByteBuffer.wrap(password));
        System.out.println(head); // secure
        System.out.println(body); // leak
    }

    static void arrays(String user, String password) {
        String[] given = new String[1], other = new String[1];
        List.of(user).toArray(given)[0] = password;
        List.of(user).toArray(other)[0] = user;
        System.out.println(given[0]); // leak
        System.out.println(other[0]); // secure
    }

    static void buffer(String user, String password) {
        int[] users = new int[1], lengths = new int[1];
        IntBuffer.wrap(users).put(user.length());
        IntBuffer.wrap(lengths).put(password.length());
        System.out.println(users[0]); // secure
        System.out.println(lengths[0]); // leak
    }
}
