package samples;

import fixtures.*;
import java.math.*;
import java.net.URI;
import java.nio.charset.*;
import java.text.*;
import java.time.*;
import java.time.format.DateTimeFormatter;
import java.util.*;
import java.util.concurrent.TimeUnit;
import java.util.regex.*;

/** Strings, numbers, arrays and small objects. A parameter gets the first two that fit it. */
class Values {
    static String string(String s) { return s; }
    static Note note(String s) { return new Note(s); }
    static int anInt(String s) { return s.length() - 1; }
    static int zero(String s) { return s.length() - 2; }
    static long aLong(String s) { return s.length() - 1L; }
    static short aShort(String s) { return (short) s.length(); }
    static byte aByte(String s) { return (byte) s.length(); }
    static char aChar(String s) { return s.charAt(0); }
    static double aDouble(String s) { return s.length() * 1.5; }
    static float aFloat(String s) { return s.length() * 1.5f; }
    static boolean truth(String s) { return s.startsWith("1"); }
    static boolean falsehood(String s) { return s.startsWith("3"); }
    static byte[] bytes(String s) { return (s + "0123456789abcd").getBytes(); }
    static char[] chars(String s) { return (s + "abcd").toCharArray(); }
    static int[] ints(String s) { return new int[] {s.length(), 2, 1}; }
    static String[] strings(String s) { return new String[] {s, "12", "b"}; }
    static Note[] notes(String s) { return new Note[] {new Note(s), new Note("12")}; }
    static Integer integer(String s) { return s.length(); }
    static BigInteger bigInteger(String s) { return BigInteger.valueOf(s.length()); }
    static BigDecimal bigDecimal(String s) { return BigDecimal.valueOf(s.length()); }
    static UUID uuid(String s) { return new UUID(1, s.length()); }
    static StringBuilder builder(String s) { return new StringBuilder(s); }
    static StringBuffer buffer(String s) { return new StringBuffer(s); }
    static StringJoiner joiner(String s) { return new StringJoiner(",").add(s); }
    static StringTokenizer tokenizer(String s) { return new StringTokenizer(s); }
    static Scanner scanner(String s) { return new Scanner(s); }
    static Pattern pattern(String s) { return Pattern.compile(Pattern.quote(s)); }
    static Matcher matcher(String s) { return Pattern.compile("(\\d)").matcher(s); }
    static Class type(String s) { return String.class; }
    static Class chosenType(String s) { return Choice.of(s, String.class, Note.class); }
    static Charset charset(String s) { return StandardCharsets.UTF_8; }
    static Locale locale(String s) { return new Locale(s); }
    static TimeUnit unit(String s) { return TimeUnit.NANOSECONDS; }
    static Instant instant(String s) { return Instant.ofEpochSecond(s.length()); }
    static Duration duration(String s) { return Duration.ofNanos(s.length()); }
    static LocalDate day(String s) { return LocalDate.ofEpochDay(s.length()); }
    static DateTimeFormatter formatter(String s) { return DateTimeFormatter.ofPattern("'" + s.length() + "'"); }
    static Date date(String s) { return new Date(s.length() * 100000000L); }
    static SimpleDateFormat dateFormat(String s) { return new SimpleDateFormat("'" + s.length() + "'d"); }
    static MessageFormat messageFormat(String s) { return new MessageFormat("{0} " + s); }
    static BitSet bits(String s) { return BitSet.valueOf(s.getBytes()); }
    static Random random(String s) { return new Random(s.length()); }
    static HexFormat hex(String s) { return HexFormat.ofDelimiter(s); }
    static Base64.Encoder encoder(String s) { return Base64.getEncoder(); }
    static Base64.Decoder decoder(String s) { return Base64.getDecoder(); }
    static URI uri(String s) throws Exception { return new URI("probe", null, "/" + s, null); }
    static RuntimeException exception(String s) { return new RuntimeException(s); }
    static Exception wrapper(String s) { return new Exception("outer", new Error(s)); }

    static Class<?>[] types(String s) { return new Class<?>[] {String.class}; }
    static long[] longs(String s) { return new long[] {s.length(), 2, 1}; }
    static double[] doubles(String s) { return new double[] {s.length(), 2, 1}; }
    static Boolean bool(String s) { return s.startsWith("1"); }
    static Character character(String s) { return s.charAt(0); }
    static Long boxedLong(String s) { return s.length() + 1L; }
    static Double boxedDouble(String s) { return s.length() * 1.5; }
    static ZoneId zone(String s) { return ZoneOffset.ofHours(s.length()); }
    static ZonedDateTime moment(String s) { return Instant.ofEpochSecond(s.length()).atZone(ZoneOffset.UTC); }
    static Clock clock(String s) { return Clock.fixed(Instant.ofEpochSecond(s.length()), ZoneOffset.UTC); }
    static TimeZone timeZone(String s) { return new SimpleTimeZone(s.length(), s); }
    static Calendar calendar(String s) { return new GregorianCalendar(2000, 1, s.length()); }
    static DecimalFormat decimalFormat(String s) { return new DecimalFormat("'" + s.length() + "'0"); }
    static ParsePosition position(String s) { return new ParsePosition(s.length() - 2); }
    static FieldPosition fieldPosition(String s) { return new FieldPosition(0); }
    static Formatter textFormatter(String s) { return new Formatter(new StringBuilder(s)); }
    static Matcher matched(String s) { Matcher m = Pattern.compile("(.)(.)").matcher(s); m.find(); return m; }
    static ResourceBundle bundle(String s) throws Exception { return new PropertyResourceBundle(new java.io.StringReader("12=" + s + "\n3457=b")); }
    static java.nio.ByteOrder order(String s) { return Choice.of(s, java.nio.ByteOrder.BIG_ENDIAN, java.nio.ByteOrder.LITTLE_ENDIAN); }
    static Exception uncaused(String s) { return new java.io.IOException(s); }
    static java.net.URISyntaxException syntaxError(String s) { return new java.net.URISyntaxException(s, s, s.length()); }
    static java.lang.reflect.InvocationTargetException invocationError(String s) { return new java.lang.reflect.InvocationTargetException(new Error(s)); }
    static java.lang.reflect.UndeclaredThrowableException undeclared(String s) { return new java.lang.reflect.UndeclaredThrowableException(new Error(s)); }
    static ClassNotFoundException notFound(String s) { return new ClassNotFoundException("a", new Error(s)); }
    static EventObject event(String s) { return new EventObject(s); }
    @For("\\.(new|newReader|newWriter|getBytes|toString|encode|decode|forName|store|storeToXML|write|writeLines|toByteArray)\\(.*String") static String charsetName(String s) { return Choice.of(s, "UTF-8", "UTF-16"); }
    @For("UUID.fromString") static String uuidText(String s) { return new UUID(1, s.length()).toString(); }
    @For("\\.valueOf\\((Class,)?String\\)") static String constantName(String s) { return Choice.of(s, "DAYS", "HOURS"); }
    @For("Enum.valueOf|EnumSet|EnumMap") static Class enumType(String s) { return Choice.of(s, TimeUnit.class, java.time.temporal.ChronoUnit.class); }
    @For("getBundle") static String bundleName(String s) { return "fixtures.texts"; }
    @For("Random.getInstance") static String generatorName(String s) { return Choice.of(s, "SHA1PRNG", "DRBG"); }
    @For("Base64.Decoder|decodeBase64") static byte[] encoded(String s) { return Base64.getEncoder().encode(s.getBytes()); }
    @For("decodeHex") static char[] digits(String s) { return HexFormat.of().formatHex(s.getBytes()).toCharArray(); }
    @For("Base64.Encoder|Mac\\.|Cipher\\.|Digest\\.|Signature\\.|Argon2") static byte[] room(String s) { return Arrays.copyOf(s.getBytes(), 200); }
    @For("Digest.digest|Signature.sign|Base64.encodeBase64") static int roomLength(String s) { return 128 + s.length(); }
    @For("Objects.check|checkPositionIndex|checkElementIndex|Between|probablePrime|BigInteger.new|indexOf|IndexOf") static int larger(String s) { return s.length() + 20; }
    @For("java.util.Locale.setDefault") static Locale.Category category(String s) { return Locale.Category.FORMAT; }
    @For("Preconditions|Verify|Validate|Assert") static boolean holds(String s) { return s.length() > 0; }
    @For("exclusiveBetween") static long largerLong(String s) { return s.length() + 20L; }
    @For("exclusiveBetween") static long middle(String s) { return s.length() + 2L; }
    @For("arraycopy") static char[] copied(String s) { return (s + "abcdefgh").toCharArray(); }
    @For("Format.parse") static DecimalFormat plainFormat(String s) { return new DecimalFormat("0"); }
    static javax.naming.NamingException namingError(String s) { return new javax.naming.NamingException(s); }
    static java.util.concurrent.ThreadLocalRandom localRandom(String s) { return java.util.concurrent.ThreadLocalRandom.current(); }

    static Object see(byte[] it) { return Arrays.toString(it); }
    static Object see(char[] it) { return Arrays.toString(it); }
    static Object see(int[] it) { return Arrays.toString(it); }
    static Object see(Object[] it) { return Arrays.deepToString(it); }
    static Object see(Throwable it) { return it.getMessage(); }
    static Object seeCause(Throwable it) { return it.getCause(); }
    static Object see(Random it) { return it.nextInt(); }
    static Object see(StringTokenizer it) { return it.nextToken(); }
    static Object see(long[] it) { return Arrays.toString(it); }
    static Object see(double[] it) { return Arrays.toString(it); }
    static Object seeSuppressed(Throwable it) { return Arrays.toString(it.getSuppressed()); }
    static Object see(Locale it) { return Locale.getDefault(); }
    static Object see(TimeZone it) { return TimeZone.getDefault().getID(); }
    static Object see(System it) { return System.getProperty("12"); }
    static Object seeKeys(System it) { return System.getProperties().keySet(); }

    @Runs("Enum valueOf(_,_)") static Object constant(String s) { return Enum.valueOf(TimeUnit.class, Choice.of(s, "DAYS", "HOURS")); }
    @Runs("DateTimeFormatter parse(_,_) parseBest") static Object queried(String s) { DateTimeFormatter format = DateTimeFormatter.ISO_DATE; format.parseBest("2000-01-01", LocalDate::from, LocalDateTime::from); return format.parse("2000-01-01", it -> s); }
}
