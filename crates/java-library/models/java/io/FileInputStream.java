package java.io;

import hushflow.*;

public class FileInputStream extends ByteSource {
    private final Disk file;

    public FileInputStream(String name) throws FileNotFoundException { file = new Disk(name, false); }
    public FileInputStream(File name) throws FileNotFoundException { file = new Disk(name.getPath(), false); }

    protected String $more() throws IOException { return file.read(); }
    public void close() throws IOException { file.close(); }
}
