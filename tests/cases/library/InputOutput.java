// expect: by name
import java.io.*;
import java.util.*;
import java.util.logging.*;

class InputOutput {
    //@ determines \result \by l;
    static int secureBuffering(int h, int l) throws Exception {
        StringWriter text = new StringWriter();
        BufferedWriter writer = new BufferedWriter(text);
        writer.write(h > 0 ? "a" : "bb");
        return text.toString().length();
    }

    //@ determines \result \by l;
    static int leakBuffering(int h, int l) throws Exception {
        StringWriter text = new StringWriter();
        BufferedWriter writer = new BufferedWriter(text);
        writer.write(h > 0 ? "a" : "bb");
        writer.flush();
        return text.toString().length();
    }

    //@ determines \result \by l;
    static int securePrinting(int h, int l) throws Exception {
        ByteArrayOutputStream a = new ByteArrayOutputStream(), b = new ByteArrayOutputStream();
        new PrintStream(a).println(l);
        new PrintStream(b).println(h);
        return a.size();
    }

    //@ determines \result \by l;
    static int leakPrinting(int h, int l) throws Exception {
        ByteArrayOutputStream a = new ByteArrayOutputStream(), b = new ByteArrayOutputStream();
        new PrintStream(a).println(l);
        new PrintStream(b).println(h);
        return b.size();
    }

    //@ determines \result \by l;
    static int secureToString(boolean h, int l) throws Exception {
        int[] calls = {0};
        Object shown = new Object() {
            public String toString() { return "" + ++calls[0]; }
        };
        if (h) System.out.println("text");
        return calls[0];
    }

    //@ determines \result \by l;
    static int leakToString(boolean h, int l) throws Exception {
        int[] calls = {0};
        Object shown = new Object() {
            public String toString() { return "" + ++calls[0]; }
        };
        if (h) System.out.println(shown);
        return calls[0];
    }

    //@ determines \result \by l;
    static int secureLines(int h, int l) throws Exception {
        return new BufferedReader(new StringReader(l + "\n")).readLine().length();
    }

    //@ determines \result \by l;
    static int leakLines(int h, int l) throws Exception {
        return new BufferedReader(new StringReader(h + "\n")).readLine().length();
    }

    //@ determines \result \by l;
    static int secureConsole(boolean h, int l) throws Exception {
        Scanner input = new Scanner(System.in);
        return input.nextInt();
    }

    //@ determines \result \by l;
    static int leakConsole(boolean h, int l) throws Exception {
        Scanner input = new Scanner(System.in);
        if (h) input.nextInt();
        return input.nextInt();
    }

    //@ determines \result \by l;
    static int secureProperty(int h, int l) throws Exception {
        System.setProperty("a", "" + l);
        System.setProperty("b", "" + h);
        return System.getProperty("a").length();
    }

    //@ determines \result \by l;
    static int leakProperty(int h, int l) throws Exception {
        System.setProperty("a", "" + l);
        System.setProperty("b", "" + h);
        return System.getProperty("b").length();
    }

    //@ determines \result \by l;
    static int unknownFile(int h, int l) throws Exception {
        try (Writer writer = new FileWriter("file")) { writer.write(h); }
        return new FileReader("file").read();
    }

    //@ determines \result \by l;
    static int secureLogging(boolean h, int l) throws Exception {
        int[] calls = {0};
        Logger logger = Logger.getLogger("audit");
        logger.setLevel(h ? Level.INFO : Level.WARNING);
        logger.fine(() -> "" + ++calls[0]);
        return calls[0];
    }

    //@ determines \result \by l;
    static int leakLogging(boolean h, int l) throws Exception {
        int[] calls = {0};
        Logger logger = Logger.getLogger("audit");
        logger.setLevel(h ? Level.INFO : Level.WARNING);
        logger.info(() -> "" + ++calls[0]);
        return calls[0];
    }

    //@ determines \result \by l;
    static int unknownPropertyElsewhere(int h, int l) {
        System.setProperty("key", "" + h);
        return Integer.getInteger("key");
    }

    //@ determines \result \by l;
    static int unknownInputSkipped(boolean h, int l) throws Exception {
        if (h) System.in.skip(1);
        return System.in.read();
    }

    //@ determines \result \by l;
    static int unknownInputReadOn(boolean h, int l) throws Exception {
        if (h) System.in.read();
        return new DataInputStream(System.in).readInt();
    }

    //@ determines \result \by l;
    static int unknownBuilderElsewhere(int h, int l) {
        StringBuilder text = new StringBuilder();
        new Formatter(text).format("%d", h);
        return text.length();
    }
}
