// expect: secure
// options: --policy support/secret-to-out.xml --entry App.main
// That method shows nothing secret.
import java.io.*;

class App implements Serializable {
    int pin;
    static void out(Object value) { }
    static int secret() { return 0; }
    private void writeObject(ObjectOutputStream stream) { out(1); }

    public static void main(String[] args) throws Exception {
        App app = new App();
        app.pin = secret();
        new ObjectOutputStream(null).writeObject("text");
    }
}
