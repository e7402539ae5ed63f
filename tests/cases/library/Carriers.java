// expect: by name
import java.net.*;
import java.nio.*;
import java.nio.charset.StandardCharsets;
import java.text.MessageFormat;
import java.util.*;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.spec.SecretKeySpec;

/** What credentials pass through on their way to a log. */
class Carriers {
    private static Properties login(int password, int user) {
        Properties login = new Properties();
        login.setProperty("user", "u" + user);
        login.setProperty("password", "p" + password);
        return login;
    }

    //@ determines \result \by l;
    static int secureProperties(int h, int l) { return login(h, l).getProperty("user").hashCode(); }

    //@ determines \result \by l;
    static int leakProperties(int h, int l) { return login(h, l).toString().hashCode(); }

    //@ determines \result \by l;
    static int leakDefaults(int h, int l) { return new Properties(login(h, l)).getProperty("password").hashCode(); }

    private static Hashtable<String, Integer> environment(int credentials, int port) {
        Hashtable<String, Integer> table = new Hashtable<>();
        table.put("credentials", credentials);
        table.put("port", port);
        return table;
    }

    //@ determines \result \by l;
    static int secureHashtable(int h, int l) { return environment(h, l).get("port"); }

    //@ determines \result \by l;
    static int leakHashtable(int h, int l) { return environment(h, l).toString().hashCode(); }

    // `merge` has no model.
    //@ determines \result \by l;
    static int unknownHashtableMerge(int h, int l) {
        Hashtable<String, Integer> table = environment(0, l);
        table.merge("port", h, Integer::sum);
        return table.get("port");
    }

    //@ determines \result \by l;
    static int secureUri(int h, int l) {
        URI uri = URI.create("db://app:secret@host:5432/");
        return uri.getPort() == 5432 && uri.getHost().equals("host") ? l : h;
    }

    //@ determines \result \by l;
    static int leakUri(int h, int l) {
        try {
            return new URI("db://app:" + (h > 0 ? "a b" : "c d") + "@host/").getPort();
        } catch (URISyntaxException e) {
            return e.getMessage().hashCode();
        }
    }

    //@ determines \result \by l;
    static int unknownEscapedUri(int h, int l) { return URI.create(h > 0 ? "db:%41" : "db:%4").getPort(); }

    //@ determines \result \by l;
    static int secureMessageFormat(int h, int l) {
        return MessageFormat.format("user {0}", "u" + l, "p" + h).hashCode();
    }

    //@ determines \result \by l;
    static int leakMessageFormat(int h, int l) { return MessageFormat.format("user {1}", "u" + l, "p" + h).hashCode(); }

    //@ determines \result \by l;
    static int unknownNumberFormat(int h, int l) { return MessageFormat.format("{0,number}", h).hashCode(); }

    //@ determines \result \by l;
    static int secureSnapshot(int h, int l) {
        List<Integer> list = new CopyOnWriteArrayList<>(List.of(l));
        Iterator<Integer> each = list.iterator();
        list.set(0, h);
        return each.next();
    }

    //@ determines \result \by l;
    static int leakSnapshot(int h, int l) {
        List<Integer> list = new CopyOnWriteArrayList<>(List.of(h));
        Iterator<Integer> each = list.iterator();
        list.set(0, l);
        return each.next();
    }

    //@ determines \result \by l;
    static int secureByteBuffer(int h, int l) { return ByteBuffer.wrap(new byte[] {(byte) h, (byte) l}, 1, 1).get(); }

    //@ determines \result \by l;
    static int leakByteBuffer(int h, int l) { return ByteBuffer.wrap(new byte[] {(byte) h, (byte) l}, 1, 1).get(0); }

    //@ determines \result \by l;
    static int unknownDuplicate(int h, int l) {
        ByteBuffer buffer = ByteBuffer.allocate(1);
        ByteBuffer twin = buffer.duplicate();
        twin.put((byte) h);
        return buffer.get();
    }

    //@ determines \result \by l;
    static int unknownEncodedLength(int h, int l) { return StandardCharsets.UTF_8.encode("" + h).remaining(); }

    //@ determines \result \by l;
    static int secureCharBuffer(int h, int l) { return CharBuffer.wrap(new char[] {(char) h}).length(); }

    //@ determines \result \by l;
    static int leakCharBuffer(int h, int l) { return CharBuffer.wrap(new char[] {(char) h}).toString().hashCode(); }

    //@ determines \result \by l;
    static int secureAuthentication(int h, int l) {
        char[] password = {(char) l};
        PasswordAuthentication login = new PasswordAuthentication("user", password);
        password[0] = (char) h;
        return login.getPassword()[0];
    }

    //@ determines \result \by l;
    static int leakAuthentication(int h, int l) {
        char[] password = {(char) h};
        PasswordAuthentication login = new PasswordAuthentication("user", password);
        password[0] = 0;
        return login.getPassword()[0];
    }

    //@ determines \result \by l;
    static int secureKey(int h, int l) {
        return new SecretKeySpec(new byte[] {0, (byte) h}, "AES").getAlgorithm().length();
    }

    //@ determines \result \by l;
    static int leakKey(int h, int l) {
        return new SecretKeySpec(new byte[] {0, (byte) h}, "AES").toString().hashCode();
    }

    //@ determines \result \by l;
    static int secureScrubbed(int h, int l) { return "key=a".replaceAll("(key=).*", "$1").equals("key=") ? l : h; }

    //@ determines \result \by l;
    static int leakScrubbed(int h, int l) {
        return (h > 0 ? "key=\na" : "key=b").replaceAll("(key=).*", "$1").hashCode();
    }

    // A table that the run did not make still refuses null.
    //@ determines \result \by given;
    static int unknownGivenTable(boolean h, Hashtable<String, String> given) {
        if (given == null) return 0;
        try { given.get(h ? null : "a"); } catch (NullPointerException e) { return 1; }
        return 0;
    }
}
// reason: `matches(
