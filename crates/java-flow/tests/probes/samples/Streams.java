package samples;

import fixtures.*;
import java.io.*;
import java.nio.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.nio.file.attribute.*;
import java.util.*;
import java.util.zip.*;

/** Streams, buffers and files. */
class Streams {
    static ByteArrayInputStream input(String s) { return new ByteArrayInputStream((s + "01234567").getBytes()); }
    static DataInputStream dataInput(String s) { return new DataInputStream(new ByteArrayInputStream((s + "01234567").getBytes())); }
    static BufferedReader reader(String s) { return new BufferedReader(new StringReader(s)); }
    static ByteArrayOutputStream output(String s) { return new ByteArrayOutputStream(); }
    static StringWriter writer(String s) { return new StringWriter().append(s); }
    static ByteBuffer byteBuffer(String s) { return ByteBuffer.wrap((s + "0123456789abcdefghijklmn").getBytes()); }
    static CharBuffer charBuffer(String s) { return CharBuffer.wrap((s + "0123456789").toCharArray()); }
    static PrintWriter printer(String s) { return new PrintWriter(new StringWriter().append(s)); }
    static CRC32 checksum(String s) { return new CRC32(); }
    static PrintStream printStream(String s) { return new PrintStream(new ByteArrayOutputStream()); }
    static CharArrayWriter charWriter(String s) { return new CharArrayWriter().append(s); }
    static BufferedWriter bufferedWriter(String s) { return new BufferedWriter(new StringWriter().append(s)); }
    static DataOutputStream dataOutput(String s) { return new DataOutputStream(new ByteArrayOutputStream()); }
    static ObjectOutputStream objectOutput(String s) throws Exception { return new ObjectOutputStream(new ByteArrayOutputStream()); }
    static ObjectInputStream objectInput(String s) throws Exception { ByteArrayOutputStream bytes = new ByteArrayOutputStream(); new ObjectOutputStream(bytes).writeObject(new Note(s)); return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())); }
    static ObjectInputFilter objectFilter(String s) { return ObjectInputFilter.Config.createFilter("*"); }
    static GZIPOutputStream zipper(String s) throws Exception { return new GZIPOutputStream(new ByteArrayOutputStream()); }
    static PushbackReader pushback(String s) { return new PushbackReader(new StringReader(s), 40); }
    static ReadableByteChannel readable(String s) { return Channels.newChannel(new ByteArrayInputStream(s.getBytes())); }
    static WritableByteChannel writable(String s) { return Channels.newChannel(new ByteArrayOutputStream()); }
    @For("loadFromXML") static ByteArrayInputStream xml(String s) throws Exception { Properties all = new Properties(); all.setProperty("12", s); ByteArrayOutputStream bytes = new ByteArrayOutputStream(); all.storeToXML(bytes, ""); return new ByteArrayInputStream(bytes.toByteArray()); }
    @Only("IOUtils.copy") static int bufferSize(String s) { return s.length(); }

    static File file(String s) throws Exception { return new File(Disk.file(s)); }
    static File folder(String s) throws Exception { return new File(Disk.folder(s)); }
    static Path path(String s) throws Exception { return Path.of(Disk.file(s)); }
    static Path absentPath(String s) { return Path.of(s + "x"); }
    @For("Files\\.") static Path folderPath(String s) throws Exception { return Path.of(Disk.folder(s)); }
    @For("(FileInputStream|FileReader|RandomAccessFile).new\\(String") static String fileName(String s) throws Exception { return Disk.file(s); }
    @For("RandomAccessFile.new") static String mode(String s) { return Choice.of(s, "r", "rw"); }
    static OpenOption[] openOptions(String s) { return new OpenOption[0]; }
    static LinkOption[] linkOptions(String s) { return new LinkOption[0]; }
    static FileAttribute[] attributes(String s) { return new FileAttribute[0]; }
    static FilenameFilter names(String s) { return (folder, name) -> { System.out.println(folder); return true; }; }
    static FileInputStream fileInput(String s) throws Exception { return new FileInputStream(Disk.file(s)); }
    static FileOutputStream fileOutput(String s) throws Exception { return new FileOutputStream(Disk.file(s)); }
    static RandomAccessFile randomAccess(String s) throws Exception { return new RandomAccessFile(Disk.file(s), "rw"); }
    static FileChannel fileChannel(String s) throws Exception { return FileChannel.open(Path.of(Disk.file(s)), StandardOpenOption.READ, StandardOpenOption.WRITE); }
    static java.nio.file.FileSystem fileSystem(String s) { return FileSystems.getDefault(); }
    @For("Buffer.reset") static ByteBuffer marked(String s) { return ByteBuffer.wrap(s.getBytes()).mark(); }
    @For("Files.move") static CopyOption[] replacing(String s) { return new CopyOption[] {StandardCopyOption.REPLACE_EXISTING}; }
    @For("ObjectInputStream.new") static ByteArrayInputStream serialisation(String s) throws Exception { ByteArrayOutputStream bytes = new ByteArrayOutputStream(); new ObjectOutputStream(bytes).writeObject(s); return new ByteArrayInputStream(bytes.toByteArray()); }
    @Only("Files.move") static Path moved(String s) throws Exception { return Path.of(Disk.file(s)); }
    @For("getPathMatcher") static String glob(String s) { return "glob:" + Choice.word(s); }
    static ByteArrayOutputStream written(String s) { ByteArrayOutputStream bytes = new ByteArrayOutputStream(); bytes.writeBytes(s.getBytes()); return bytes; }

    static Object see(InputStream it) throws Exception { return Arrays.toString(it.readAllBytes()); }
    static Object see(Reader it) throws Exception { return it.read(); }
    static Object see(ByteBuffer it) throws Exception { return Arrays.toString(it.array()); }
    static Object see(CharBuffer it) throws Exception { return Arrays.toString(it.array()); }
    static Object see(CRC32 it) { return it.getValue(); }

    @Runs("System .out setOut") static Object newOut(String s) { ByteArrayOutputStream bytes = new ByteArrayOutputStream(); System.setOut(new PrintStream(bytes)); System.out.print(s); return bytes; }
    @Runs("System .err setErr") static Object newErr(String s) { ByteArrayOutputStream bytes = new ByteArrayOutputStream(); System.setErr(new PrintStream(bytes)); System.err.print(s); return bytes; }
    @Runs("System .in setIn") static Object newIn(String s) throws Exception { System.setIn(new ByteArrayInputStream(s.getBytes())); return System.in.read(); }
    @Runs("FilterInputStream .in") static Object innerInput(String s) throws Exception { return new FilterInputStream(new ByteArrayInputStream(s.getBytes())) { public int read() throws IOException { return this.in.read(); } }.read(); }
    @Runs("FilterOutputStream .out") static Object innerOutput(String s) throws Exception { ByteArrayOutputStream bytes = new ByteArrayOutputStream(); new FilterOutputStream(bytes) { public void write(int b) throws IOException { this.out.write(b); } }.write(s.charAt(0)); return bytes; }
    @Runs("ObjectInputStream defaultReadObject defaultWriteObject") static Object serialised(String s) throws Exception { class Kept implements Serializable { String text; private void writeObject(ObjectOutputStream out) throws IOException { out.defaultWriteObject(); } private void readObject(ObjectInputStream in) throws Exception { in.defaultReadObject(); } } Kept kept = new Kept(); kept.text = s; ByteArrayOutputStream bytes = new ByteArrayOutputStream(); new ObjectOutputStream(bytes).writeObject(kept); return ((Kept) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject()).text; }
    @Runs("Writer new") static Object wrapped(String s) throws Exception { ByteArrayOutputStream bytes = new ByteArrayOutputStream(); try (Writer out = new BufferedWriter(new OutputStreamWriter(new DataOutputStream(bytes)))) { out.write(s); } return bytes; }
}
