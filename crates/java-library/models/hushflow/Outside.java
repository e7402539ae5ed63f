package hushflow;

import java.io.*;

/** Input from the console or the network. All of it is one stream of public inputs. */
public final class Outside extends InputStream {
    private boolean ended;
    private boolean closed;

    /** Tells a call with no model how far the input has been read. */
    private int reads;
    private int lines;

    /** Only a call with no model, which may have read on, can make this other than zero. */
    private long disturbed;

    /** Where a connection or a data source that the run did not make leads: any public function of it. */
    public static native long $givenAddress(Object provided);

    /** A call with no model can see that in the stream's file descriptor. */
    public void close() {
        closed = true;
        Unknown.tell(0);
    }

    public boolean ends() throws IOException {
        if (closed) throw new IOException("Stream closed");
        reads++;
        ended |= Run.nextBoolean("inputEnds") ^ disturbed != 0;
        return ended;
    }

    /** Any line can come. A number comes unless a witness says otherwise, as a search would seldom guess one. */
    public String line() {
        Run.skips("Stream", "read");
        lines++;
        String text = Run.nextText("inputLine");
        String number = Numbers.intText(Run.nextInt("inputNumber"));
        if (disturbed != 0) return Unknown.text(Unknown.withText(disturbed, text));
        return Run.nextBoolean("inputIsText") ? Text.slice(text, 0, Text.skip(text, 0, "\r\n", false)) : number;
    }

    public int read() throws IOException { return ends() ? -1 : (Run.nextInt("inputByte") ^ (int) disturbed) & 0xff; }

    public String $bytes() throws IOException {
        return ends() ? null : Text.concat(Text.encode(line(), "UTF-8"), "\n");
    }

    /** What is left depends on what has been read, in a way that no witness knows. */
    public int available() throws IOException {
        if (closed) throw new IOException("Stream closed");
        int left = Run.nextInt("inputAvailable") ^ (int) disturbed;
        if (Support.mayFollow(reads, lines)) left ^= (int) Unknown.with(reads, lines);
        return left & Integer.MAX_VALUE;
    }
}
