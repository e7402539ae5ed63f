import com.acme.Lib;

// An element of an array of unknown type is what the library has put there.
public class UnknownArrays {
    static void read(String user, String password) {
        var secret = Lib.make();
        var open = Lib.make();
        Lib.fill(secret, password);
        Lib.fill(open, user);
        System.out.println(secret[0]); // leak
        System.out.println(open[0]); // secure
    }

    static void written(String password) {
        StringBuilder line = new StringBuilder();
        Lib.wrap(line)[0].append(password);
        System.out.println(line); // leak
    }
}
