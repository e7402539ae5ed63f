// expect: leak
// options: --policy ../support/environment-to-log4j.xml
// The sink is found though the program never names its class.
class App {
    static String key;

    public static void main(String[] args) throws Exception {
        key = System.getenv("PW");
        org.apache.logging.log4j.LogManager.getLogger("app").info("key {}", () -> key);
    }
}
