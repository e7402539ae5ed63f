// expect: unknown
// options: --policy support/secret-to-out.xml --entry App.main
// Serialisation calls a private method.
import java.io.*;

class App implements Serializable {
    int pin;
    static void out(Object value) { }
    static int secret() { return 0; }
    private void writeObject(ObjectOutputStream stream) { out(pin); }

    public static void main(String[] args) throws Exception {
        App app = new App();
        app.pin = secret();
        new ObjectOutputStream(null).writeObject(app);
    }
}
