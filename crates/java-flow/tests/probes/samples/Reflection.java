package samples;

import fixtures.*;
import java.beans.*;
import java.lang.invoke.*;
import java.lang.management.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.concurrent.atomic.*;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.springframework.beans.BeanWrapperImpl;

/** Reflection, handles, beans and containers. */
class Reflection {
    static Field field(String s) throws Exception { return Note.class.getField("text"); }
    static Method method(String s) throws Exception { return Note.class.getMethod("setText", String.class); }
    static Method getter(String s) throws Exception { return Note.class.getMethod("getText"); }
    static Method staticMethod(String s) throws Exception { return Note.class.getMethod("twice", String.class); }
    static Constructor constructor(String s) throws Exception { return Note.class.getConstructor(String.class); }
    static ClassLoader loader(String s) { return Note.class.getClassLoader(); }
    static StackTraceElement frame(String s) { return new StackTraceElement(s, "a", "b", 1); }
    static StackTraceElement[] frames(String s) { return new StackTraceElement[] {new StackTraceElement(s, "a", "b", 1)}; }
    static java.lang.annotation.Annotation annotation(String s) { return Runnable.class.getAnnotation(FunctionalInterface.class); }
    @For("Field\\.|Method.invoke|FieldUpdater|FieldUtils|MethodUtils|ReflectionUtils|BeanWrapperImpl.new|[bB]eanutils|PropertyAccessor") static Note target(String s) { return new Note(s); }
    @For("invoke|newInstance") static Object[] arguments(String s) { return new Object[] {s}; }
    @For("Method.invoke") static Object[] noArguments(String s) { return new Object[0]; }
    @For("FieldUtils.write(Declared)?Field|setPropertyValue|beanutils") static String property(String s) { return "text"; }
    @For("FieldUtils.write(Declared)?StaticField") static String staticField(String s) { return "shared"; }
    @For("MethodUtils.invoke(Exact)?Method") static String methodName(String s) { return "setText"; }
    @For("MethodUtils.invoke(Exact)?StaticMethod") static String staticName(String s) { return "twice"; }
    @For("Static|Introspector|beanutils") static Class noteType(String s) { return Note.class; }
    @For("setPropertyValues|populate") static HashMap propertyValues(String s) { return new HashMap<>(Collections.singletonMap("text", s)); }
    @For("loadClass|Class.forName") static String className(String s) { return Choice.of(s, "java.lang.String", "java.lang.Long"); }
    @For("Class.cast") static Class anyType(String s) { return Object.class; }
    @For("reflect.Array") static int[] numbers(String s) { return new int[] {s.length(), 1, 2, 3}; }
    static AtomicReferenceFieldUpdater textUpdater(String s) { return Handles.text(); }
    static AtomicIntegerFieldUpdater numberUpdater(String s) { return Handles.number(); }
    static BeanWrapperImpl wrapper(String s) { return new BeanWrapperImpl(new Note(s)); }
    static PropertyDescriptor descriptor(String s) throws Exception { return new PropertyDescriptor(s, null, null); }
    static org.apache.commons.beanutils.BeanUtilsBean beanUtils(String s) { return new org.apache.commons.beanutils.BeanUtilsBean(); }
    static ObjectName objectName(String s) throws Exception { return new ObjectName("a:name=" + Choice.word(s)); }
    static MBeanServer console(String s) throws Exception { MBeanServer all = MBeanServerFactory.newMBeanServer(); all.registerMBean(new javax.management.timer.Timer(), new ObjectName("a:name=w12")); all.registerMBean(new javax.management.timer.Timer(), new ObjectName("a:name=w3457")); return all; }
    static javax.management.QueryExp anyBean(String s) { return ObjectName.WILDCARD; }
    static Field chosenField(String s) throws Exception { return Note.class.getField(Choice.of(s, "text", "number")); }
    static Method chosenMethod(String s) throws Exception { return Note.class.getMethod(Choice.of(s, "getText", "hashCode")); }

    static Object see(BeanWrapperImpl it) { return it.getWrappedInstance(); }

    @Runs("Field setInt getInt setLong getLong setBoolean getBoolean setByte getByte") static Object wholeFields(String s) throws Exception { class All { public int i; public long j; public boolean z; public byte b; } All from = new All(), to = new All(); from.i = s.length(); All.class.getField("i").setInt(to, All.class.getField("i").getInt(from)); All.class.getField("j").setLong(to, All.class.getField("j").getLong(from)); All.class.getField("z").setBoolean(to, All.class.getField("z").getBoolean(from)); All.class.getField("b").setByte(to, All.class.getField("b").getByte(from)); return to.i; }
    @Runs("Field setChar getChar setShort getShort setFloat getFloat setDouble getDouble") static Object otherFields(String s) throws Exception { class All { public char c; public short h; public float f; public double d; } All all = new All(); Field c = All.class.getField("c"), h = All.class.getField("h"), f = All.class.getField("f"), d = All.class.getField("d"); c.setChar(all, s.charAt(0)); h.setShort(all, (short) c.getChar(all)); f.setFloat(all, h.getShort(all)); d.setDouble(all, f.getFloat(all)); return d.getDouble(all); }
    @Runs("AtomicReferenceFieldUpdater newUpdater") static Object updated(String s) { Note n = new Note(); AtomicReferenceFieldUpdater.newUpdater(Note.class, String.class, "text").set(n, s); return n.text; }
    @Runs("MBeanServerConnection registerMBean") static Object managed(String s) throws Exception { return MBeanServerFactory.newMBeanServer().registerMBean(new javax.management.timer.Timer(), new ObjectName("a:name=" + Choice.word(s))).getObjectName(); }
    @Runs("MethodHandle bindTo invoke*") static Object handle(String s) throws Throwable { return MethodHandles.lookup().findVirtual(Note.class, "getText", MethodType.methodType(String.class)).bindTo(new Note(s)).invoke(); }
    @Runs("Proxy newProxyInstance") static Object proxy(String s) { CharSequence text = (CharSequence) Proxy.newProxyInstance(null, new Class<?>[] {CharSequence.class}, (self, called, given) -> s); return text.toString(); }
    @Runs("VarHandle *") static Object swapped(String s) throws Exception { Note n = new Note(); MethodHandles.lookup().findVarHandle(Note.class, "text", String.class).getAndSet(n, s); return n.text; }
    @Runs("VarHandle get(_)") static Object getField(String s) throws Exception { return (String) MethodHandles.lookup().findVarHandle(Note.class, "text", String.class).get(new Note(s)); }
    @Runs("VarHandle set(_) get()") static Object setStatic(String s) throws Exception { VarHandle shared = MethodHandles.lookup().findStaticVarHandle(Note.class, "shared", String.class); shared.set(s); return (String) shared.get(); }
    @Runs("VarHandle getVolatile(_)") static Object getVolatileField(String s) throws Exception { return (String) MethodHandles.lookup().findVarHandle(Note.class, "text", String.class).getVolatile(new Note(s)); }
    @Runs("VarHandle setVolatile(_) getVolatile()") static Object setVolatileStatic(String s) throws Exception { VarHandle shared = MethodHandles.lookup().findStaticVarHandle(Note.class, "shared", String.class); shared.setVolatile(s); return (String) shared.getVolatile(); }
    @Runs("VarHandle getAcquire(_)") static Object getAcquireField(String s) throws Exception { return (String) MethodHandles.lookup().findVarHandle(Note.class, "text", String.class).getAcquire(new Note(s)); }
    @Runs("VarHandle setRelease(_) getAcquire()") static Object setReleaseStatic(String s) throws Exception { VarHandle shared = MethodHandles.lookup().findStaticVarHandle(Note.class, "shared", String.class); shared.setRelease(s); return (String) shared.getAcquire(); }
    @Runs("VarHandle getOpaque(_)") static Object getOpaqueField(String s) throws Exception { return (String) MethodHandles.lookup().findVarHandle(Note.class, "text", String.class).getOpaque(new Note(s)); }
    @Runs("VarHandle setOpaque(_) getOpaque()") static Object setOpaqueStatic(String s) throws Exception { VarHandle shared = MethodHandles.lookup().findStaticVarHandle(Note.class, "shared", String.class); shared.setOpaque(s); return (String) shared.getOpaque(); }
    @Runs("Object finalize()") static Object finalised(String s) throws Throwable { class Ending { String text = s; String end() throws Throwable { super.finalize(); return text; } } return new Ending().end(); }
    @Runs("Enum new") static Object constant(String s) { enum Side { LEFT, RIGHT } return Side.values()[s.length() / 4 % 2]; }
    @Runs("Number new()") static Object number(String s) { return new Number() { public int intValue() { return s.length(); } public long longValue() { return 0; } public float floatValue() { return 0; } public double doubleValue() { return 0; } }.shortValue(); }
    @Runs("Throwable new(String,Throwable,boolean,boolean)") static Object quiet(String s) { return new RuntimeException(s, null, false, false) {}.getMessage(); }
    @Runs("PropertyUtils setIndexedProperty") static Object indexed(String s) throws Exception { org.apache.commons.beanutils.LazyDynaBean bean = new org.apache.commons.beanutils.LazyDynaBean(); org.apache.commons.beanutils.PropertyUtils.setIndexedProperty(bean, "a", 0, s); return bean.get("a", 0); }
    @Runs("FieldUtils readStaticField readDeclaredStaticField") static Object readStatic(String s) throws Exception { Note.shared = s; return "" + org.apache.commons.lang3.reflect.FieldUtils.readStaticField(Note.class, "shared") + org.apache.commons.lang3.reflect.FieldUtils.readDeclaredStaticField(Note.class, "shared"); }
}
