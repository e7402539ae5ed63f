import com.fasterxml.jackson.databind.*;
import com.google.common.base.Joiner;
import com.google.common.base.MoreObjects;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.gson.Gson;
import io.netty.buffer.*;
import java.io.*;
import java.lang.ref.WeakReference;
import java.math.*;
import java.net.PasswordAuthentication;
import java.net.URI;
import java.nio.*;
import java.nio.charset.*;
import java.security.*;
import java.text.*;
import java.time.*;
import java.time.format.DateTimeFormatter;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;
import java.util.regex.*;
import java.util.stream.*;
import java.util.zip.CRC32;
import javax.crypto.Mac;
import javax.crypto.spec.*;
import javax.security.auth.callback.*;
import javax.security.auth.x500.X500Principal;
import javax.servlet.http.Cookie;
import org.apache.commons.lang3.builder.ToStringBuilder;
import org.apache.commons.lang3.builder.ToStringStyle;
import org.apache.commons.lang3.tuple.Pair;
import org.springframework.http.ResponseEntity;

class Note implements Comparable<Note> { private String text; Note(String text) { this.text = text; } public String getText() { return text; } public void setText(String text) { this.text = text; } public String toString() { return text; } public int hashCode() { return text.hashCode(); } public boolean equals(Object other) { return other instanceof Note note && note.text.equals(text); } public int compareTo(Note other) { return text.compareTo(other.text); } }

/**
 * The operands of the probes, and the ways to look at an object. Each stands on one line, since its
 * expression is also copied into the probes. `s` is a secret or a constant.
 *
 * <p>Only the classes in this file are ever run. None of them touches a file or the network.
 */
class Samples {
    /** With no sample, these have their static methods probed. */
    static final String UTILITIES = """
        java.lang.Math java.lang.StrictMath java.lang.Character java.lang.Byte java.lang.Short java.lang.Long java.lang.Float
        java.lang.Double java.lang.Boolean java.lang.reflect.Array java.util.Objects java.util.Arrays java.util.Collections
        java.util.List java.util.Set java.util.Map java.util.Base64 java.net.URLEncoder java.net.URLDecoder java.net.IDN
        java.text.Normalizer java.util.Currency
        com.google.common.base.Strings com.google.common.base.Objects com.google.common.base.MoreObjects
        com.google.common.base.Preconditions com.google.common.base.Verify com.google.common.base.Throwables
        com.google.common.collect.Lists com.google.common.collect.Sets com.google.common.collect.Maps
        com.google.common.collect.ImmutableSet
        org.apache.commons.io.IOUtils org.apache.commons.io.FilenameUtils org.apache.commons.lang3.StringUtils
        org.apache.commons.lang3.RegExUtils org.apache.commons.lang3.BooleanUtils org.apache.commons.lang3.ObjectUtils
        org.apache.commons.lang3.ArrayUtils org.apache.commons.lang3.Validate org.apache.commons.lang3.math.NumberUtils
        org.apache.commons.lang3.exception.ExceptionUtils org.apache.commons.lang3.builder.ReflectionToStringBuilder
        org.apache.commons.codec.digest.DigestUtils org.apache.commons.codec.binary.Base64 org.apache.commons.codec.binary.Hex
        org.apache.commons.collections4.CollectionUtils org.apache.commons.collections4.MapUtils
        org.springframework.util.StringUtils org.springframework.util.DigestUtils org.springframework.util.ObjectUtils
        org.springframework.util.CollectionUtils org.springframework.util.StreamUtils org.springframework.util.FileCopyUtils
        org.springframework.util.Assert org.springframework.beans.BeanUtils org.springframework.web.util.HtmlUtils
        """;

    static String string(String s) throws Exception { return s; }
    static Note note(String s) throws Exception { return new Note(s); }
    static int anInt(String s) throws Exception { return s.length() - 1; }
    static int zero(String s) throws Exception { return s.length() - 2; }
    static long aLong(String s) throws Exception { return s.length() - 1L; }
    static short aShort(String s) throws Exception { return (short) s.length(); }
    static byte aByte(String s) throws Exception { return (byte) s.length(); }
    static char aChar(String s) throws Exception { return s.charAt(0); }
    static double aDouble(String s) throws Exception { return s.length() * 1.5; }
    static float aFloat(String s) throws Exception { return s.length() * 1.5f; }
    static boolean truth(String s) throws Exception { return s.startsWith("1"); }
    static boolean falsehood(String s) throws Exception { return s.startsWith("3"); }
    static byte[] bytes(String s) throws Exception { return (s + "0123456789abcd").getBytes(); }
    static char[] chars(String s) throws Exception { return (s + "abcd").toCharArray(); }
    static int[] ints(String s) throws Exception { return new int[] {s.length(), 2, 1}; }
    static String[] strings(String s) throws Exception { return new String[] {s, "12", "b"}; }
    static Note[] notes(String s) throws Exception { return new Note[] {new Note(s), new Note("12")}; }
    static Integer integer(String s) throws Exception { return s.length(); }
    static BigInteger bigInteger(String s) throws Exception { return BigInteger.valueOf(s.length()); }
    static BigDecimal bigDecimal(String s) throws Exception { return BigDecimal.valueOf(s.length()); }
    static UUID uuid(String s) throws Exception { return new UUID(1, s.length()); }
    static StringBuilder builder(String s) throws Exception { return new StringBuilder(s); }
    static StringBuffer buffer(String s) throws Exception { return new StringBuffer(s); }
    static StringJoiner joiner(String s) throws Exception { return new StringJoiner(",").add(s); }
    static StringTokenizer tokenizer(String s) throws Exception { return new StringTokenizer(s); }
    static Scanner scanner(String s) throws Exception { return new Scanner(s); }
    static Pattern pattern(String s) throws Exception { return Pattern.compile(Pattern.quote(s)); }
    static Matcher matcher(String s) throws Exception { return Pattern.compile("(\\d)").matcher(s); }
    static Class type(String s) throws Exception { return String.class; }
    static Charset charset(String s) throws Exception { return StandardCharsets.UTF_8; }
    static Locale locale(String s) throws Exception { return new Locale(s); }
    static TimeUnit unit(String s) throws Exception { return TimeUnit.NANOSECONDS; }
    static Instant instant(String s) throws Exception { return Instant.ofEpochSecond(s.length()); }
    static Duration duration(String s) throws Exception { return Duration.ofNanos(s.length()); }
    static LocalDate day(String s) throws Exception { return LocalDate.ofEpochDay(s.length()); }
    static DateTimeFormatter formatter(String s) throws Exception { return DateTimeFormatter.ofPattern("'" + s.length() + "'"); }
    static Date date(String s) throws Exception { return new Date(s.length() * 100000000L); }
    static SimpleDateFormat dateFormat(String s) throws Exception { return new SimpleDateFormat("'" + s.length() + "'d"); }
    static MessageFormat messageFormat(String s) throws Exception { return new MessageFormat("{0} " + s); }
    static BitSet bits(String s) throws Exception { return BitSet.valueOf(s.getBytes()); }
    static Random random(String s) throws Exception { return new Random(s.length()); }
    static HexFormat hex(String s) throws Exception { return HexFormat.ofDelimiter(s); }
    static Base64.Encoder encoder(String s) throws Exception { return Base64.getEncoder(); }
    static Base64.Decoder decoder(String s) throws Exception { return Base64.getDecoder(); }
    static URI uri(String s) throws Exception { return new URI("probe", null, "/" + s, null); }
    static RuntimeException exception(String s) throws Exception { return new RuntimeException(s); }
    static Exception wrapper(String s) throws Exception { return new Exception("outer", new Error(s)); }

    static ArrayList list(String s) throws Exception { return new ArrayList<>(Arrays.asList(s, "12", "b")); }
    static HashSet set(String s) throws Exception { return new HashSet<>(Arrays.asList(s, "12", "b")); }
    static LinkedList linked(String s) throws Exception { return new LinkedList<>(Arrays.asList(s, "12", s)); }
    static Vector vector(String s) throws Exception { return new Vector<>(Arrays.asList(s, "12", s)); }
    static TreeSet sorted(String s) throws Exception { return new TreeSet<>(Arrays.asList(s, "12", "2")); }
    static PriorityQueue queue(String s) throws Exception { return new PriorityQueue<>(Arrays.asList(s, "2")); }
    static LinkedBlockingDeque deque(String s) throws Exception { return new LinkedBlockingDeque<>(Arrays.asList(s, "12", s)); }
    static ListIterator iterator(String s) throws Exception { return new ArrayList<>(Arrays.asList(s, "12")).listIterator(); }
    static HashMap values(String s) throws Exception { return new HashMap<>(Collections.singletonMap("12", s)); }
    static TreeMap keys(String s) throws Exception { return new TreeMap<>(Collections.singletonMap(s, "12")); }
    static TreeMap sortedValues(String s) throws Exception { return new TreeMap<>(Collections.singletonMap("12", s)); }
    static ConcurrentHashMap concurrent(String s) throws Exception { return new ConcurrentHashMap<>(Collections.singletonMap("12", s)); }
    static Properties properties(String s) throws Exception { return new Properties(); }
    static AbstractMap.SimpleEntry entry(String s) throws Exception { return new AbstractMap.SimpleEntry<>("12", s); }
    static Optional optional(String s) throws Exception { return Optional.of(s); }
    static Optional empty(String s) throws Exception { return Optional.empty(); }
    static OptionalInt optionalInt(String s) throws Exception { return OptionalInt.of(s.length()); }
    static Stream stream(String s) throws Exception { return Stream.of(s, "12", "b"); }
    static IntStream intStream(String s) throws Exception { return IntStream.of(s.length(), 2); }
    static Collector joining(String s) throws Exception { return Collectors.joining(s); }
    static Collector grouping(String s) throws Exception { return Collectors.groupingBy(x -> x + s); }
    static AtomicReference reference(String s) throws Exception { return new AtomicReference<>(s); }
    static AtomicInteger counter(String s) throws Exception { return new AtomicInteger(s.length()); }
    static ThreadLocal local(String s) throws Exception { return ThreadLocal.withInitial(() -> s); }
    static CompletableFuture done(String s) throws Exception { return CompletableFuture.completedFuture(s); }
    static CompletableFuture failed(String s) throws Exception { return CompletableFuture.failedFuture(new Error(s)); }

    static Function function(String s) throws Exception { return x -> x + s; }
    static UnaryOperator operator(String s) throws Exception { return x -> x + s; }
    static BinaryOperator combiner(String s) throws Exception { return (x, y) -> x + s + y; }
    static Supplier supplier(String s) throws Exception { return () -> s; }
    static Consumer thrower(String s) throws Exception { return x -> { throw new IllegalStateException(x + s); }; }
    static BiConsumer pairThrower(String s) throws Exception { return (x, y) -> { throw new IllegalStateException(x + s + y); }; }
    static Predicate always(String s) throws Exception { return x -> true; }
    static Comparator comparator(String s) throws Exception { return (x, y) -> x.toString().compareTo(y.toString()); }
    static IntUnaryOperator adder(String s) throws Exception { return x -> x + s.length(); }
    static IntBinaryOperator summer(String s) throws Exception { return (x, y) -> x + y + s.length(); }
    static ToIntFunction measure(String s) throws Exception { return x -> (x + s).hashCode(); }

    static ByteArrayInputStream input(String s) throws Exception { return new ByteArrayInputStream((s + "01234567").getBytes()); }
    static DataInputStream dataInput(String s) throws Exception { return new DataInputStream(new ByteArrayInputStream((s + "01234567").getBytes())); }
    static BufferedReader reader(String s) throws Exception { return new BufferedReader(new StringReader(s)); }
    static ByteArrayOutputStream output(String s) throws Exception { return new ByteArrayOutputStream(); }
    static StringWriter writer(String s) throws Exception { return new StringWriter().append(s); }
    static ByteBuffer byteBuffer(String s) throws Exception { return ByteBuffer.wrap((s + "0123456789abcdefghijklmn").getBytes()); }
    static CharBuffer charBuffer(String s) throws Exception { return CharBuffer.wrap((s + "0123456789").toCharArray()); }
    static MessageDigest digest(String s) throws Exception { return MessageDigest.getInstance("MD5"); }
    static SecretKeySpec key(String s) throws Exception { return new SecretKeySpec(s.getBytes(), "HmacMD5"); }
    static PasswordAuthentication login(String s) throws Exception { return new PasswordAuthentication("12", s.toCharArray()); }
    static Mac mac(String s) throws Exception { return Mac.getInstance("HmacMD5"); }
    static PrintWriter printer(String s) throws Exception { return new PrintWriter(new StringWriter()); }
    static CRC32 checksum(String s) throws Exception { return new CRC32(); }
    static AtomicLong longCounter(String s) throws Exception { return new AtomicLong(s.length()); }
    static LongAdder total(String s) throws Exception { return new LongAdder(); }
    static WeakReference weak(String s) throws Exception { return new WeakReference<>(s); }
    static X500Principal principal(String s) throws Exception { return new X500Principal("CN=" + s.length()); }
    static NameCallback nameCallback(String s) throws Exception { return new NameCallback("12", s); }
    static PasswordCallback passwordCallback(String s) throws Exception { return new PasswordCallback(s, false); }
    static PBEKeySpec keySpec(String s) throws Exception { return new PBEKeySpec(s.toCharArray()); }
    static EventObject event(String s) throws Exception { return new EventObject(s); }

    static ByteBuf nettyBuffer(String s) throws Exception { return Unpooled.wrappedBuffer((s + "0123456789abcdefghijklmn").getBytes()).writerIndex(12); }
    static Cookie cookie(String s) throws Exception { return new Cookie("name", s); }
    static Joiner guavaJoiner(String s) throws Exception { return Joiner.on(s); }
    static MoreObjects.ToStringHelper helper(String s) throws Exception { return MoreObjects.toStringHelper(s); }
    static ImmutableList immutableList(String s) throws Exception { return ImmutableList.of(s, "12"); }
    static ImmutableMap immutableMap(String s) throws Exception { return ImmutableMap.of("12", s); }
    static Pair pair(String s) throws Exception { return Pair.of("12", s); }
    static ToStringBuilder toStringBuilder(String s) throws Exception { return new ToStringBuilder("", ToStringStyle.SIMPLE_STYLE).append(s); }
    static ObjectMapper jackson(String s) throws Exception { return new ObjectMapper(); }
    static Gson gson(String s) throws Exception { return new Gson(); }
    static ResponseEntity entity(String s) throws Exception { return ResponseEntity.ok(s); }
    static ResponseEntity.BodyBuilder entityBuilder(String s) throws Exception { return ResponseEntity.ok().header("A", s); }

    static org.slf4j.Logger slf4j(String s) throws Exception { return org.slf4j.LoggerFactory.getLogger(s); }
    static org.apache.log4j.Logger log4j(String s) throws Exception { return org.apache.log4j.Logger.getLogger(s); }
    static org.apache.log4j.Level log4jLevel(String s) throws Exception { return org.apache.log4j.Level.ERROR; }
    static org.apache.logging.log4j.Logger log4j2(String s) throws Exception { return org.apache.logging.log4j.LogManager.getLogger(s); }
    static org.apache.logging.log4j.LogBuilder logBuilder(String s) throws Exception { return org.apache.logging.log4j.LogManager.getLogger("a").atError().withThrowable(new Error(s)); }
    static org.apache.logging.log4j.Level log4j2Level(String s) throws Exception { return org.apache.logging.log4j.Level.ERROR; }
    static org.apache.logging.log4j.util.Supplier log4j2Supplier(String s) throws Exception { return () -> s; }
    static org.apache.commons.logging.Log commonsLog(String s) throws Exception { return org.apache.commons.logging.LogFactory.getLog(s); }
    static org.jboss.logging.Logger jboss(String s) throws Exception { return org.jboss.logging.Logger.getLogger(s); }
    static org.jboss.logging.Logger.Level jbossLevel(String s) throws Exception { return org.jboss.logging.Logger.Level.ERROR; }
    static java.util.logging.Logger jdkLogger(String s) throws Exception { return java.util.logging.Logger.getLogger(s); }
    static java.util.logging.Level jdkLevel(String s) throws Exception { return java.util.logging.Level.SEVERE; }
    static System.Logger platformLogger(String s) throws Exception { return System.getLogger(s); }
    static System.Logger.Level platformLevel(String s) throws Exception { return System.Logger.Level.ERROR; }

    static Object see(byte[] it) throws Exception { return Arrays.toString(it); }
    static Object see(char[] it) throws Exception { return Arrays.toString(it); }
    static Object see(int[] it) throws Exception { return Arrays.toString(it); }
    static Object see(Object[] it) throws Exception { return Arrays.deepToString(it); }
    static Object see(Collection it) throws Exception { return Arrays.deepToString(it.toArray()); }
    static Object seeSize(Collection it) throws Exception { return it.size(); }
    static Object see(Iterator it) throws Exception { return it.next(); }
    static Object see(Enumeration it) throws Exception { return it.nextElement(); }
    static Object see(Map it) throws Exception { return it.values(); }
    static Object seeKeys(Map it) throws Exception { return it.keySet(); }
    static Object seeEntry(Map it) throws Exception { return it.get("12"); }
    static Object see(Map.Entry it) throws Exception { return it.getValue(); }
    static Object see(Optional it) throws Exception { return it.get(); }
    static Object see(Stream it) throws Exception { return it.limit(9).toList(); }
    static Object see(IntStream it) throws Exception { return it.limit(9).sum(); }
    static Object see(Future it) throws Exception { return it.get(1, TimeUnit.SECONDS); }
    static Object see(ThreadLocal it) throws Exception { return it.get(); }
    static Object see(Throwable it) throws Exception { return it.getMessage(); }
    static Object seeCause(Throwable it) throws Exception { return it.getCause(); }
    static Object see(InputStream it) throws Exception { return Arrays.toString(it.readAllBytes()); }
    static Object see(Reader it) throws Exception { return it.read(); }
    static Object see(ByteBuffer it) throws Exception { return Arrays.toString(it.array()); }
    static Object see(CharBuffer it) throws Exception { return Arrays.toString(it.array()); }
    static Object see(MessageDigest it) throws Exception { return Arrays.toString(it.digest()); }
    static Object see(Key it) throws Exception { return Arrays.toString(it.getEncoded()); }
    static Object see(PasswordAuthentication it) throws Exception { return Arrays.toString(it.getPassword()); }
    static Object see(Random it) throws Exception { return it.nextInt(); }
    static Object see(StringTokenizer it) throws Exception { return it.nextToken(); }
    static Object see(CRC32 it) throws Exception { return it.getValue(); }
    static Object see(WeakReference it) throws Exception { return it.get(); }
    static Object see(NameCallback it) throws Exception { return it.getName() + it.getDefaultName(); }
    static Object see(PasswordCallback it) throws Exception { return Arrays.toString(it.getPassword()); }
    static Object see(PBEKeySpec it) throws Exception { return Arrays.toString(it.getPassword()); }
    static Object see(ByteBuf it) throws Exception { return ByteBufUtil.hexDump(it); }
    static Object see(Cookie it) throws Exception { return it.getValue(); }
    static Object see(Joiner it) throws Exception { return it.join("a", "b"); }
    static Object see(ResponseEntity.BodyBuilder it) throws Exception { return it.build(); }
}
