// expect: unknown
// options: --policy support/secret-to-listener.xml --entry App.run
// The library may call the listener that it is given.
interface Listener { void hear(int value); }

class App {
    static int secret() { return 0; }

    static void run(Listener listener) { listener.hear(1); Events.send(secret(), listener); }
}
