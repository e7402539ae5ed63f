// expect: secure
// options: --policy support/channels.xml --entry App.main
// A sink covers the subclasses of the class that is named, and no others.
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
        Channel channel = new Channel();
        channel.send(new Vault().read());
    }
}
