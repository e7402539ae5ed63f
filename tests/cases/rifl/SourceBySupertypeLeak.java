// expect: leak
// options: --policy support/channels.xml --entry App.main
// A call through a supertype is a source if it reaches one.
interface Reader {
    int read();
}

class Vault implements Reader {
    public int read() { return 0; }
}

class Board implements Reader {
    public int read() { return 0; }
}

class Channel {
    void send(int value) {}
}

class Wire extends Channel {}

class Radio extends Wire {
    void send(int value) {}
}

class App {
    public static void main(String[] args) {
        Reader reader = new Vault();
        new Wire().send(reader.read());
    }
}
