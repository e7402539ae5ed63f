// expect: secure
// options: --policy support/secret-to-listener.xml --entry App.run
// The library does not get the listener.
interface Listener { void hear(int value); }

class App {
    static int secret() { return 0; }

    static void run(Listener listener) { listener.hear(1); Events.send(secret()); }
}
