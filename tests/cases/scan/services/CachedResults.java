import org.springframework.cache.annotation.*;

// A cache answers in a method's place, with what any method has put under its name.
public class CachedResults {
    static class Box { String text; }

    @CachePut("notes") public String put(String text) { return text; }

    @Cacheable("notes") public String note() { return "none"; }

    @Cacheable("towns") public String town() { return "none"; }

    @Cacheable("boxes") public Box box() { return new Box(); }

    void run(String password) {
        put(password);
        box().text = password;
        System.out.println(note()); // leak
        System.out.println(box().text); // leak
        System.out.println(town()); // secure
    }
}
