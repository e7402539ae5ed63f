package java.io;

import java.nio.charset.Charset;

public class FileReader extends InputStreamReader {
    public FileReader(String name) throws FileNotFoundException { super(new FileInputStream(name)); }
    public FileReader(File name) throws FileNotFoundException { super(new FileInputStream(name)); }
    public FileReader(String name, Charset charset) throws IOException { super(new FileInputStream(name), charset); }
    public FileReader(File name, Charset charset) throws IOException { super(new FileInputStream(name), charset); }
}
