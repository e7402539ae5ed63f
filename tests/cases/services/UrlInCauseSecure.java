// expect: secure
// options: --policy support/console.xml
public class Main {
    static String secret() { return System.getProperty("secret"); }

    static String withoutQuery(String url) {
        int at = url.indexOf('?');
        return at < 0 ? url : url.substring(0, at);
    }

    static void open(String url) {
        throw new UnsupportedOperationException("nothing handles " + withoutQuery(url));
    }

    public static void main(String[] args) {
        try {
            try {
                open("jdbc:none://db/orders?password=" + secret());
            } catch (UnsupportedOperationException e) {
                throw new RuntimeException("start failed", e);
            }
        } catch (RuntimeException e) {
            for (Throwable t = e; t != null; t = t.getCause()) System.out.println(t.getMessage());
        }
    }
}
