// expect: by name
// options: --effort 0.1
import java.io.*;
import java.util.Scanner;
import java.util.logging.*;

/** A call with no model sees what modelled calls have done, and may change what they do. */
class SharedWithDefault {
    static int seen;

    //@ determines \result \by \nothing;
    static int unknownFilter(int h) {
        Logger log = Logger.getLogger("a");
        log.setFilter(it -> (seen = h) > 0);
        seen = 0;
        log.severe("");
        return seen;
    }

    //@ determines \result \by \nothing;
    static boolean unknownLevel(boolean h) {
        Logger log = Logger.getLogger("a");
        if (h) log.setLevel(Level.OFF);
        return LogManager.getLogManager().getLogger("a").getLevel() == null;
    }

    //@ determines \result \by \nothing;
    static boolean unknownDescriptor(boolean h) {
        if (h) System.err.close();
        return FileDescriptor.err.valid();
    }

    //@ determines \result \by \nothing;
    static char unknownLastMatch(boolean h) {
        Scanner scanner = new Scanner(h ? "a" : "b");
        scanner.next();
        return scanner.match().group().charAt(0);
    }

    //@ determines \result \by \nothing;
    static int unknownReset(boolean h) throws IOException {
        StringReader reader = new StringReader(h ? "a" : "b");
        reader.read();
        reader.reset();
        return reader.read();
    }

    //@ determines \result \by \nothing;
    static int leakPrintedBeforeFailure(boolean h) {
        StringWriter text = new StringWriter();
        try { new PrintWriter(text).printf("%s%s", h ? "a" : "bb"); } catch (RuntimeException e) {}
        return text.toString().length();
    }
}
