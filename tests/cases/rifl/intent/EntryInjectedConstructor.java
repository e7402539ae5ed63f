// expect: secure
// warning: no entry reaches the initialisation of `Keys`
public class Main {
    static class Keys {
        private final String key = System.getenv("PW");
        String key() { return key; }
    }
    private final Keys keys;
    public Main(Keys keys) { this.keys = keys; }
    public String status() { return "key " + keys.key(); }
}
