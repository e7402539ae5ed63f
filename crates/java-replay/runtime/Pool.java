import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The constant pool of a class file (JVMS 4.4), which can grow. */
final class Pool {
    static final int CLASS = 7;
    static final int METHOD = 10;
    static final int INTERFACE_METHOD = 11;
    private static final int TEXT = 1;
    private static final int NAME_AND_TYPE = 12;
    private static final int HANDLE = 15;
    /** The size of an entry after its tag, by tag. */
    private static final int[] SIZES = {0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    /** The indices of the method handles that the file came with. */
    final List<Integer> handles = new ArrayList<>();

    private final ByteBuffer file;
    private final int[] starts;
    private final int from;
    private final int to;
    private final Bytes added = new Bytes();
    private int count;

    /** Big-endian output. */
    static final class Bytes extends ByteArrayOutputStream {
        Bytes u1(int... values) {
            for (int value : values) {
                write(value);
            }
            return this;
        }

        Bytes u2(int... values) {
            for (int value : values) {
                u1(value >> 8, value);
            }
            return this;
        }

        Bytes all(byte[] bytes) {
            writeBytes(bytes);
            return this;
        }

        Bytes sized(byte[] bytes) {
            return u2(bytes.length >> 16, bytes.length).all(bytes);
        }
    }

    /** Reads the pool at the file's position. */
    Pool(ByteBuffer file) {
        this.file = file;
        count = file.getChar();
        starts = new int[count];
        from = file.position();
        for (int index = 1; index < count; index++) {
            int tag = file.get();
            starts[index] = file.position();
            file.position(starts[index] + SIZES[tag] + (tag == TEXT ? file.getChar(starts[index]) : 0));
            if (tag == HANDLE) {
                handles.add(index);
            }
            index += SIZES[tag] == Long.BYTES ? 1 : 0;
        }
        to = file.position();
    }

    /** The first or second index in an entry. */
    private int part(int index, int which) {
        return file.getChar(starts[index] + 2 * which);
    }

    String text(int index) throws IOException {
        return new DataInputStream(new ByteArrayInputStream(file.array(), starts[index], file.limit())).readUTF();
    }

    String className(int index) throws IOException {
        return text(part(index, 0));
    }

    /** The class, name and descriptor of a field or method. */
    String[] member(int index) throws IOException {
        int signature = part(index, 1);
        return new String[] {className(part(index, 0)), text(part(signature, 0)), text(part(signature, 1))};
    }

    int handleKind(int index) {
        return file.get(starts[index]);
    }

    int handleMember(int index) {
        return file.getChar(starts[index] + 1);
    }

    void setHandle(int index, int kind, int member) {
        file.put(starts[index], (byte) kind).putChar(starts[index] + 1, (char) member);
    }

    int addText(String text) throws IOException {
        new DataOutputStream(added.u1(TEXT)).writeUTF(text);
        return count++;
    }

    int add(int tag, int... parts) {
        added.u1(tag).u2(parts);
        return count++;
    }

    int addMethod(int tag, String owner, String name, String descriptor) throws IOException {
        return add(tag, add(CLASS, addText(owner)), add(NAME_AND_TYPE, addText(name), addText(descriptor)));
    }

    int addHandle(int kind, int member) {
        added.u1(HANDLE, kind).u2(member);
        return count++;
    }

    byte[] bytes() {
        Bytes pool = new Bytes().u2(count);
        pool.write(file.array(), from, to - from);
        return pool.all(added.toByteArray()).toByteArray();
    }
}
