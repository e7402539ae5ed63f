package java.io;

import hushflow.*;

public class FileOutputStream extends OutputStream {
    private final Disk file;

    public FileOutputStream(String name) throws FileNotFoundException { this(name, false); }
    public FileOutputStream(File name) throws FileNotFoundException { this(name, false); }
    public FileOutputStream(File name, boolean appends) throws FileNotFoundException { this(name.getPath(), appends); }

    public FileOutputStream(String name, boolean appends) throws FileNotFoundException {
        file = new Disk(name, appends);
    }

    public void write(int value) throws IOException { file.write(Text.charText(value & 0xff)); }

    public void write(byte[] bytes, int offset, int count) throws IOException {
        file.write($part(bytes, offset, count));
    }

    public void close() throws IOException { file.close(); }

    public void $write(String bytes) throws IOException {
        Run.skips("Stream", "write");
        if (getClass() == FileOutputStream.class) file.write(bytes);
        else super.$write(bytes);
    }
}
