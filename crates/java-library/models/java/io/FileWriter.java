package java.io;

import java.nio.charset.Charset;

public class FileWriter extends OutputStreamWriter {
    public FileWriter(String name) throws IOException { super(new FileOutputStream(name)); }
    public FileWriter(File name) throws IOException { super(new FileOutputStream(name)); }
    public FileWriter(String name, boolean appends) throws IOException { super(new FileOutputStream(name, appends)); }
    public FileWriter(File name, boolean appends) throws IOException { super(new FileOutputStream(name, appends)); }
    public FileWriter(String name, Charset charset) throws IOException { super(new FileOutputStream(name), charset); }
    public FileWriter(File name, Charset charset) throws IOException { super(new FileOutputStream(name), charset); }
}
