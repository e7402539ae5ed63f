package hushflow;

import java.io.InputStream;

/** Bytes from the console, a file or the network. All draw on one stream of public inputs. */
public final class Outside extends InputStream {
    public int read() { return Run.nextBoolean("inputEnds") ? -1 : Run.nextInt("inputByte") & 0xff; }
    public int available() { return Run.nextInt("inputAvailable") & Integer.MAX_VALUE; }

    public String $line() { return Run.nextBoolean("inputEnds") ? null : line(); }

    public static String line() {
        String line = Run.nextText("inputLine");
        Run.assume(Text.indexOf(line, "\n", 0) < 0 && Text.indexOf(line, "\r", 0) < 0);
        return line;
    }
}
