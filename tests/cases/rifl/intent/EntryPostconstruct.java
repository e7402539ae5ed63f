// expect: secure
// warning: no entry reaches `Main.load`
public class Main {
    private String key;
    @javax.annotation.PostConstruct void load() { key = System.getenv("PW"); }
    public String status() { return "key " + key; }
}
