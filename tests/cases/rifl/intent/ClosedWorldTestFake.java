// expect: secure
// options: --entry Main.show
// warning: `Main.NoUsers` may be a fake
public class Main {
    public static class User { String password; }
    /** The framework implements this. */
    public interface Users { User find(String name); }
    /** From src/test. */
    static class NoUsers implements Users { public User find(String name) { return null; } }
    private final Users users;
    public Main(Users users) { this.users = users; }
    public void show(String name) {
        User u = users.find(name);
        System.out.println(u == null ? "nobody" : u.password);
    }
}
