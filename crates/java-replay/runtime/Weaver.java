import java.io.IOException;
import java.lang.invoke.MethodHandleInfo;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Rewrites a class file (JVMS 4) so that it reports to the run.
 *
 * <p>An instruction or a method reference that the run names becomes a call of a new static method with the same
 * effect on the stack, so no offset moves. Only initialisers get longer.
 */
final class Weaver {
    private static final int ACONST_NULL = 1, SIPUSH = 17, LDC_W = 19, ILOAD = 21, ALOAD_0 = 42, IINC = 132;
    private static final int TABLESWITCH = 170, LOOKUPSWITCH = 171, IRETURN = 172, RETURN = 177;
    private static final int PUTSTATIC = 179, PUTFIELD = 181, INVOKEVIRTUAL = 182, INVOKESPECIAL = 183;
    private static final int INVOKESTATIC = 184, INVOKEINTERFACE = 185, NEW = 187, WIDE = 196;
    /** The lengths of the instructions, by opcode. */
    private static final String LENGTHS = "1".repeat(16) + "2323322222" + "1".repeat(28) + "22222"
            + "1".repeat(73) + "3" + "1".repeat(20) + "3".repeat(16) + "200111111" + "3".repeat(7)
            + "55323113311043355";
    /** The writes and then the calls that can be redirected, as instructions and as method handles. */
    private static final List<Integer> OPCODES = List.of(PUTSTATIC, PUTFIELD, INVOKESTATIC, INVOKEVIRTUAL, INVOKEINTERFACE);
    private static final List<Integer> KINDS = List.of(MethodHandleInfo.REF_putStatic, MethodHandleInfo.REF_putField,
            MethodHandleInfo.REF_invokeStatic, MethodHandleInfo.REF_invokeVirtual, MethodHandleInfo.REF_invokeInterface);
    /** The forms of frames, and the types in them that have an index. */
    private static final int ONE_ITEM = 247, SAME = 251, FULL = 255, OBJECT = 7, UNINITIALISED = 8;
    private static final int FIRST_CALL = 2;
    private static final int BRIDGE = 0x40, SYNTHETIC = 0x1000;
    /** Older class files have no method handles, and their interfaces no static methods. */
    private static final int JAVA_8 = 52;
    private static final String LOADER = Loader.class.getName().replace('.', '/');
    private static final String HANDLE = "java/lang/invoke/MethodHandle";

    private final Loader loader;
    private final ByteBuffer file;
    private final Pool pool;
    private final List<byte[]> methods = new ArrayList<>();
    private int self;
    private boolean isInterface;

    Weaver(Loader loader, byte[] bytes) {
        this.loader = loader;
        file = ByteBuffer.wrap(bytes).position(8);
        pool = new Pool(file);
    }

    private static byte[] take(ByteBuffer from, int length) {
        byte[] bytes = new byte[length];
        from.get(bytes);
        return bytes;
    }

    byte[] weave() throws IOException {
        if (file.getChar(6) < JAVA_8) {
            return file.array();
        }
        int from = file.position();
        isInterface = Modifier.isInterface(file.getChar());
        self = file.getChar();
        take(file, 2 * file.getChar(file.position() + 2) + 4);
        for (int fields = file.getChar(); fields > 0; fields--) {
            // The replay has to set final fields too.
            int flags = file.getChar(file.position());
            String name = pool.text(file.putChar((char) (isInterface ? flags : flags & ~Modifier.FINAL)).getInt() >>> 16);
            for (int attributes = file.getChar(); attributes > 0; attributes--) {
                if (pool.text(file.getChar()).equals("ConstantValue")) {
                    loader.constants.add(pool.className(self).replace('/', '.') + "." + name);
                }
                take(file, file.getInt());
            }
        }
        Pool.Bytes rest = new Pool.Bytes();
        rest.write(file.array(), from, file.position() - from);
        for (int count = file.getChar(); count > 0; count--) {
            byte[] method = method();
            methods.add(method);
        }
        for (int handle : pool.handles) {
            int kind = pool.handleKind(handle);
            int detour = KINDS.indexOf(kind) >= FIRST_CALL ? detour(kind, pool.handleMember(handle), "", Site.REFERENCE) : 0;
            if (detour != 0) {
                pool.setHandle(handle, MethodHandleInfo.REF_invokeStatic, detour);
            }
        }
        rest.u2(methods.size());
        methods.forEach(rest::all);
        rest.all(take(file, file.remaining()));
        return new Pool.Bytes().all(take(file.rewind(), 8)).all(pool.bytes()).all(rest.toByteArray()).toByteArray();
    }

    private byte[] method() throws IOException {
        int flags = file.getChar(), name = file.getChar(), descriptor = file.getChar(), count = file.getChar();
        Pool.Bytes method = new Pool.Bytes().u2(wrap(flags, pool.text(name), pool.text(descriptor), name)).u2(descriptor, count);
        for (; count > 0; count--) {
            int attribute = file.getChar();
            byte[] content = take(file, file.getInt());
            if (pool.text(attribute).equals("Code") && (flags & BRIDGE) == 0) {
                content = code(ByteBuffer.wrap(content), pool.text(name), pool.text(descriptor));
            }
            method.u2(attribute).sized(content);
        }
        return method.toByteArray();
    }

    /** The flags and the name of a method. If the run is to see all of its calls, a new method takes its place. */
    private int[] wrap(int flags, String name, String descriptor, int nameIndex) throws IOException {
        String owner = pool.className(self), renamed = "replay$" + name;
        boolean isStatic = Modifier.isStatic(flags);
        Site site = new Site(owner.replace('/', '.'), name, descriptor, isStatic, false);
        if ((flags & (BRIDGE | Modifier.ABSTRACT)) != 0 || !loader.run.wraps(site)) {
            return new int[] {flags, nameIndex};
        }
        int original = pool.addHandle(isStatic ? MethodHandleInfo.REF_invokeStatic : MethodHandleInfo.REF_invokeSpecial,
                pool.addMethod(isInterface ? Pool.INTERFACE_METHOD : Pool.METHOD, owner, renamed, descriptor));
        addDetour(flags, name, descriptor, isStatic ? descriptor : "(L" + owner + ";" + descriptor.substring(1), 0, original);
        loader.sites.add(site);
        return new int[] {flags & Modifier.STATIC | Modifier.PRIVATE | SYNTHETIC, pool.addText(renamed)};
    }

    /** The content of one of a {@code Code} attribute's own attributes, or an empty table. */
    private ByteBuffer table(ByteBuffer attribute, String name) throws IOException {
        int at = 8 + attribute.getInt(4);
        for (at += 4 + 8 * attribute.getChar(at); at < attribute.limit(); at += 6 + attribute.getInt(at + 2)) {
            if (pool.text(attribute.getChar(at)).equals(name)) {
                return attribute.slice(at + 6, attribute.getInt(at + 2));
            }
        }
        return ByteBuffer.allocate(2);
    }

    private static int line(ByteBuffer lines, int at) {
        int line = Site.ANYWHERE;
        for (int row = 2, nearest = -1; row < lines.limit(); row += 4) {
            if (nearest <= lines.getChar(row) && lines.getChar(row) <= at) {
                nearest = lines.getChar(row);
                line = lines.getChar(row + 2);
            }
        }
        return line;
    }

    private byte[] code(ByteBuffer attribute, String name, String descriptor) throws IOException {
        ByteBuffer code = attribute.slice(8, attribute.getInt(4));
        boolean isStaticInitialiser = name.equals("<clinit>");
        ByteBuffer lines = table(attribute, "LineNumberTable");
        // The objects under construction, and in a constructor where `this` has been initialised.
        Deque<Integer> open = new ArrayDeque<>();
        int start = isStaticInitialiser ? 0 : -1;
        for (int at = 0, next; at < code.limit(); at = next) {
            int opcode = code.get(at) & 0xff;
            next = at + length(code, at);
            if (opcode == NEW) {
                open.push(at);
            } else if (opcode == INVOKESPECIAL && pool.member(code.getChar(at + 1))[1].equals("<init>")) {
                Integer made = open.poll();
                start = made == null && start < 0 ? next : start;
                int detour = made == null
                        ? 0
                        : detour(MethodHandleInfo.REF_newInvokeSpecial, code.getChar(at + 1), "", line(lines, at));
                if (detour != 0) {
                    // A null stands for the object until the detour has made it.
                    int type = code.getChar(made + 1);
                    retype(table(attribute, "StackMapTable"), made, type);
                    code.put(made, new byte[] {ACONST_NULL, 0, 0}).put(at, (byte) INVOKESTATIC).putChar(at + 1, (char) detour);
                }
            } else if (opcode >= INVOKEVIRTUAL && opcode <= INVOKEINTERFACE && opcode != INVOKESPECIAL
                    || start >= 0 && opcode == (isStaticInitialiser ? PUTSTATIC : PUTFIELD) && !isInterface) {
                int detour = detour(KINDS.get(OPCODES.indexOf(opcode)), code.getChar(at + 1), name + descriptor, line(lines, at));
                if (detour != 0) {
                    code.put(at, new byte[next - at]).put(at, (byte) INVOKESTATIC).putChar(at + 1, (char) detour);
                }
            }
        }
        if (isStaticInitialiser) {
            loader.withStaticInitialiser.add(pool.className(self).replace('/', '.'));
        }
        if (start < 0 || !loader.run.namesFields()) {
            return attribute.array();
        }
        // A multiple of four bytes, so that switches keep their padding.
        Pool.Bytes report = isStaticInitialiser
                ? new Pool.Bytes().u1(0, 0, LDC_W).u2(self).u1(INVOKESTATIC).u2(hook("initialising", "(Ljava/lang/Class;)V"))
                : new Pool.Bytes().u1(ALOAD_0, INVOKESTATIC).u2(hook("constructing", "(Ljava/lang/Object;)V"));
        return insert(attribute, start, report.toByteArray());
    }

    private int hook(String name, String descriptor) throws IOException {
        return pool.addMethod(Pool.METHOD, LOADER, name, descriptor);
    }

    private static int length(ByteBuffer code, int at) {
        int table = (at + 4) & ~3;
        return switch (code.get(at) & 0xff) {
            case TABLESWITCH -> table - at + 16 + 4 * (code.getInt(table + 8) - code.getInt(table + 4));
            case LOOKUPSWITCH -> table - at + 8 + 8 * code.getInt(table + 4);
            case WIDE -> (code.get(at + 1) & 0xff) == IINC ? 6 : 4;
            default -> LENGTHS.charAt(code.get(at) & 0xff) - '0';
        };
    }

    /** A method that stands in for a call or a write, or 0 if the run does not name that. */
    private int detour(int kind, int reference, String caller, int line) throws IOException {
        String[] member = pool.member(reference);
        boolean isOwn = member[0].equals(pool.className(self));
        boolean makes = kind == MethodHandleInfo.REF_newInvokeSpecial;
        boolean isStatic = makes || kind == MethodHandleInfo.REF_putStatic || kind == MethodHandleInfo.REF_invokeStatic;
        boolean isWrite = !makes && KINDS.indexOf(kind) < FIRST_CALL;
        Site site = new Site(member[0].replace('/', '.'), member[1], member[2], isStatic,
                isOwn && caller.equals(member[1] + member[2]), pool.className(self).replace('/', '.'), line);
        if (!loader.run.names(site) || isWrite && !isOwn || member[0].startsWith("[")) {
            return 0;
        }
        String type = "L" + member[0] + ";";
        String own = isWrite ? "(" + member[2] + ")V" : makes ? member[2].replace(")V", ")" + type) : member[2];
        String operands = isStatic ? own : "(" + type + own.substring(1);
        String descriptor = makes ? "(" + type + type + own.substring(1) : operands;
        String name = "replay$" + loader.sites.size();
        int flags = Modifier.PRIVATE | Modifier.STATIC | SYNTHETIC;
        addDetour(flags, name, descriptor, operands, makes ? 2 : 0, pool.addHandle(kind, reference));
        loader.sites.add(site);
        return pool.addMethod(isInterface ? Pool.INTERFACE_METHOD : Pool.METHOD, pool.className(self), name, descriptor);
    }

    /**
     * Adds {@code name(…) { return Loader.intercept(original, This.class, site).invoke(…); }}, which passes on the
     * {@code operands} from this slot on.
     */
    private void addDetour(int flags, String name, String descriptor, String operands, int slot, int original)
            throws IOException {
        Pool.Bytes code = new Pool.Bytes().u1(LDC_W).u2(original).u1(LDC_W).u2(self);
        code.u1(SIPUSH).u2(loader.sites.size());
        code.u1(INVOKESTATIC).u2(hook("intercept", "(L" + HANDLE + ";Ljava/lang/Class;I)L" + HANDLE + ";"));
        for (String parameter : Site.parameters(operands)) {
            code.u1(ILOAD + family(parameter), slot);
            slot += parameter.equals("J") || parameter.equals("D") ? 2 : 1;
        }
        code.u1(INVOKEVIRTUAL).u2(pool.addMethod(Pool.METHOD, HANDLE, "invoke", operands));
        String result = descriptor.substring(descriptor.indexOf(')') + 1);
        code.u1(result.equals("V") ? RETURN : IRETURN + family(result));
        byte[] attribute = new Pool.Bytes().u2(slot + 3, slot).sized(code.toByteArray()).u2(0, 0).toByteArray();
        Pool.Bytes method = new Pool.Bytes().u2(flags, pool.addText(name), pool.addText(descriptor), 1);
        methods.add(method.u2(pool.addText("Code")).sized(attribute).toByteArray());
    }

    /** Loads and returns come in the order int, long, float, double, reference. */
    private static int family(String type) {
        return type.length() > 1 ? 4 : "JFD".indexOf(type) + 1;
    }

    /** No jump crosses {@code at}, so only handlers and frames move. Debugging tables are dropped. */
    private byte[] insert(ByteBuffer attribute, int at, byte[] added) throws IOException {
        Pool.Bytes out = new Pool.Bytes().u2(attribute.getChar() + 1, attribute.getChar());
        int length = attribute.getInt();
        out.sized(new Pool.Bytes().all(take(attribute, at)).all(added).all(take(attribute, length - at)).toByteArray());
        int handlers = attribute.getChar();
        out.u2(handlers);
        for (int cell = 0; cell < 4 * handlers; cell++) {
            int value = attribute.getChar();
            out.u2(cell % 4 < 3 && value >= at ? value + added.length : value);
        }
        for (int count = attribute.getChar(); count > 0; count--) {
            int name = attribute.getChar();
            ByteBuffer content = ByteBuffer.wrap(take(attribute, attribute.getInt()));
            if (pool.text(name).equals("StackMapTable")) {
                return out.u2(1, name).sized(moveFrames(content, at, added.length)).toByteArray();
            }
        }
        return out.u2(0).toByteArray();
    }

    /** In each frame (JVMS 4.7.4), the object of the {@code new} at {@code made} gets this type. */
    private static void retype(ByteBuffer table, int made, int type) {
        for (int frames = table.getChar(); frames > 0; frames--) {
            int tag = table.get() & 0xff;
            take(table, tag < 128 ? 0 : 2);
            int form = form(tag);
            for (int lists = form == FULL ? 2 : 1; lists > 0; lists--) {
                for (int items = items(table, form); items > 0; items--) {
                    int at = table.position(), item = table.get();
                    if (item >= OBJECT && table.getChar() == made && item == UNINITIALISED) {
                        table.put(at, (byte) OBJECT).putChar(at + 1, (char) type);
                    }
                }
            }
        }
    }

    private static int form(int tag) {
        return tag < 64 ? SAME : tag < 128 ? ONE_ITEM : tag;
    }

    private static int items(ByteBuffer table, int form) {
        return form == FULL ? table.getChar() : form == ONE_ITEM ? 1 : Math.max(0, form - SAME);
    }

    /** Writes each frame in its long form (JVMS 4.7.4), in which the offset has room to grow. */
    private static byte[] moveFrames(ByteBuffer table, int at, int shift) {
        int frames = table.getChar();
        Pool.Bytes out = new Pool.Bytes().u2(frames);
        for (int offset = -1; frames > 0; frames--) {
            int tag = table.get() & 0xff;
            int delta = tag < 128 ? tag % 64 : table.getChar();
            int form = form(tag);
            out.u1(form).u2(offset < at && offset + delta + 1 >= at ? delta + shift : delta);
            offset += delta + 1;
            for (int lists = form == FULL ? 2 : 1; lists > 0; lists--) {
                int items = items(table, form);
                out.u2(form == FULL ? new int[] {items} : new int[0]);
                for (; items > 0; items--) {
                    int type = table.get();
                    out.u1(type);
                    if (type >= OBJECT) {
                        int index = table.getChar();
                        out.u2(type == UNINITIALISED && index >= at ? index + shift : index);
                    }
                }
            }
        }
        return out.toByteArray();
    }
}
