package hushflow;

import java.io.*;

/**
 * An open file. The file system is shared with the calls that have no model, so each access is such
 * a call, which is given nothing but strings and numbers.
 */
public final class Disk {
    private final long handle;

    public Disk(String name, boolean appends) throws FileNotFoundException {
        if (name.isEmpty()) throw new FileNotFoundException(Support.message("file", 0, 0));
        handle = open(name, appends);
    }

    public String read() throws IOException { return read(handle); }
    public void write(String bytes) throws IOException { write(handle, bytes); }
    public void close() throws IOException { close(handle); }

    private static native long open(String name, boolean appends) throws FileNotFoundException;
    private static native String read(long handle) throws IOException;
    private static native void write(long handle, String bytes) throws IOException;
    private static native void close(long handle) throws IOException;

    /** Any other question about a path, or change to it. */
    public static native long ask(String operation, String path);
}
