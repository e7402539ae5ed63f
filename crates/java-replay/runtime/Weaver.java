import java.io.IOException;
import java.lang.invoke.MethodHandleInfo;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites a class file (JVMS 4) so that it reports to the policy.
 *
 * <p>An instruction or a method reference that the policy names becomes a call of a new static method with the same
 * effect on the stack, so no offset moves. Only initialisers get longer.
 */
final class Weaver {
    private static final int SIPUSH = 17, LDC_W = 19, ILOAD = 21, ALOAD_0 = 42, IINC = 132;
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
            int detour = KINDS.indexOf(kind) >= FIRST_CALL ? detour(kind, pool.handleMember(handle), "") : 0;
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
        Pool.Bytes method = new Pool.Bytes().u2(flags, name, descriptor, count);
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

    private byte[] code(ByteBuffer attribute, String name, String descriptor) throws IOException {
        ByteBuffer code = attribute.slice(8, attribute.getInt(4));
        boolean isStaticInitialiser = name.equals("<clinit>");
        // In a constructor: the objects under construction, and where `this` has been initialised.
        int open = 0;
        int start = isStaticInitialiser ? 0 : -1;
        for (int at = 0, next; at < code.limit(); at = next) {
            int opcode = code.get(at) & 0xff;
            next = at + length(code, at);
            if (opcode == NEW) {
                open++;
            } else if (opcode == INVOKESPECIAL) {
                boolean constructs = pool.member(code.getChar(at + 1))[1].equals("<init>");
                start = constructs && --open < 0 && start < 0 ? next : start;
            } else if (opcode >= INVOKEVIRTUAL && opcode <= INVOKEINTERFACE
                    || start >= 0 && opcode == (isStaticInitialiser ? PUTSTATIC : PUTFIELD) && !isInterface) {
                int detour = detour(KINDS.get(OPCODES.indexOf(opcode)), code.getChar(at + 1), name + descriptor);
                if (detour != 0) {
                    code.put(at, new byte[next - at]).put(at, (byte) INVOKESTATIC).putChar(at + 1, (char) detour);
                }
            }
        }
        if (isStaticInitialiser) {
            loader.withStaticInitialiser.add(pool.className(self).replace('/', '.'));
        }
        if (start < 0 || !loader.policy.namesFields()) {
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

    /** A method that stands in for a call or a write, or 0 if the policy does not name that. */
    private int detour(int kind, int reference, String caller) throws IOException {
        String[] member = pool.member(reference);
        boolean isOwn = member[0].equals(pool.className(self));
        boolean isStatic = kind == MethodHandleInfo.REF_putStatic || kind == MethodHandleInfo.REF_invokeStatic;
        boolean isWrite = KINDS.indexOf(kind) < FIRST_CALL;
        Site site = new Site(member[0].replace('/', '.'), member[1], member[2], isStatic,
                isOwn && caller.equals(member[1] + member[2]));
        if (!loader.policy.names(site) || isWrite && !isOwn || member[0].startsWith("[")) {
            return 0;
        }
        String operands = isWrite ? "(" + member[2] + ")V" : member[2];
        String descriptor = isStatic ? operands : "(L" + member[0] + ";" + operands.substring(1);
        String name = "replay$" + loader.sites.size();
        addDetour(name, descriptor, pool.addHandle(kind, reference));
        loader.sites.add(site);
        return pool.addMethod(isInterface ? Pool.INTERFACE_METHOD : Pool.METHOD, pool.className(self), name, descriptor);
    }

    /** Adds {@code static … name(…) { return Loader.intercept(original, This.class, site).invoke(…); }}. */
    private void addDetour(String name, String descriptor, int original) throws IOException {
        Pool.Bytes code = new Pool.Bytes().u1(LDC_W).u2(original).u1(LDC_W).u2(self);
        code.u1(SIPUSH).u2(loader.sites.size());
        code.u1(INVOKESTATIC).u2(hook("intercept", "(L" + HANDLE + ";Ljava/lang/Class;I)L" + HANDLE + ";"));
        int slot = 0;
        for (String parameter : Site.parameters(descriptor)) {
            code.u1(ILOAD + family(parameter), slot);
            slot += parameter.equals("J") || parameter.equals("D") ? 2 : 1;
        }
        code.u1(INVOKEVIRTUAL).u2(pool.addMethod(Pool.METHOD, HANDLE, "invoke", descriptor));
        String result = descriptor.substring(descriptor.indexOf(')') + 1);
        code.u1(result.equals("V") ? RETURN : IRETURN + family(result));
        byte[] attribute = new Pool.Bytes().u2(slot + 3, slot).sized(code.toByteArray()).u2(0, 0).toByteArray();
        int flags = Modifier.PRIVATE | Modifier.STATIC | SYNTHETIC;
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

    /** Writes each frame in its long form (JVMS 4.7.4), in which the offset has room to grow. */
    private static byte[] moveFrames(ByteBuffer table, int at, int shift) {
        final int oneItem = 247, same = 251, full = 255, object = 7, uninitialised = 8;
        int frames = table.getChar();
        Pool.Bytes out = new Pool.Bytes().u2(frames);
        for (int offset = -1; frames > 0; frames--) {
            int tag = table.get() & 0xff;
            int delta = tag < 128 ? tag % 64 : table.getChar();
            int form = tag < 64 ? same : tag < 128 ? oneItem : tag;
            out.u1(form).u2(offset < at && offset + delta + 1 >= at ? delta + shift : delta);
            offset += delta + 1;
            for (int lists = form == full ? 2 : 1; lists > 0; lists--) {
                int items = form == full ? table.getChar() : form == oneItem ? 1 : Math.max(0, form - same);
                out.u2(form == full ? new int[] {items} : new int[0]);
                for (; items > 0; items--) {
                    int type = table.get();
                    out.u1(type);
                    if (type >= object) {
                        int index = table.getChar();
                        out.u2(type == uninitialised && index >= at ? index + shift : index);
                    }
                }
            }
        }
        return out.toByteArray();
    }
}
