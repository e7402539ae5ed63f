// expect: secure
// options: --policy support/channels.xml --entry App.main
// Each call of a source gives another secret.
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
        Vault vault = new Vault();
        int first = vault.read();
        new Wire().send(first - first);
    }
}
