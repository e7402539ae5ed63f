import com.acme.Holder;
import java.util.Optional;

// What an object of unknown class gives may be a part of it, however it was made.
public class PartsOfUnknowns {
    static void field(String password) {
        Holder holder = new Holder(), other = new Holder();
        holder.inner.put(password);
        System.out.println(holder); // leak
        System.out.println(other); // secure
    }

    static void array(String password) {
        Holder holder = new Holder(), other = new Holder();
        byte[] bytes = holder.bytes(), more = other.bytes();
        bytes[0] = password.getBytes()[0];
        more[0] = 1;
        System.out.println(holder); // leak
        System.out.println(other); // secure
    }

    static void function(String password) {
        Holder holder = new Holder();
        holder.put(password);
        System.out.println(Optional.of("a").map(holder)); // leak
        System.out.println(Optional.of("a").map(new Holder())); // secure
    }
}
