import java.net.*;
import java.nio.*;
import java.text.MessageFormat;
import java.util.*;
import java.util.regex.*;

/** The operations on strings, builders, joiners, tokenizers and matchers. */
final class OnTexts {
    static final Table<Object> MAKERS = new Table<>();
    static final Table<String> STRING = new Table<>();
    static final Table<StringBuilder> BUILDER = new Table<>();
    static final Table<StringBuffer> BUFFER = new Table<>();
    static final Table<StringJoiner> JOINER = new Table<>();
    static final Table<StringTokenizer> TOKENIZER = new Table<>();
    static final Table<Matcher> MATCHER = new Table<>();
    static final Table<Object> PARSERS = new Table<>();
    static final Table<ByteBuffer> BYTES = new Table<>();
    static final Table<CharBuffer> UNITS = new Table<>();

    private static final String[] URI_PARTS = {"db://", "db://", "//", "x:", "u:p@", "host", "a-b.org", "1.2.3.4",
            ":80", ":",
        "/", "/path", "?", "k=v", "#", "@", " ", "^", "_", "1", "\n", "|"};
    private static final String[] MESSAGE_PARTS = {"{0}", "{1}", "{2}", "a ", "''", "}"};
    private static final String[] TEXTS = {"", "a", "ab", " a b ", "a,b,,", "aXa", "\u00e9\u0416", " ", "a\nb\r\n",
            "true",
        "\ud83d\ude00a", ","};
    private static final String[] PATTERNS = {"a", ",", "", "\\s+", "a*", "(a)(b)?", "[ab]", ".", "(a.).*", "b|$",
            "^a"};
    private static final String[] REPLACEMENTS = {"", "a", "-", "$0", "<$1>", "$2$1", "\\$", "$", "$12"};

    /** A sequence that notes how it is read. */
    record Chars(String text) implements CharSequence {
        public int length() { return text.length(); }
        public char charAt(int index) { Dice.called("charAt(" + index + ")"); return text.charAt(index); }

        public CharSequence subSequence(int from, int to) {
            Dice.called("subSequence");
            return text.substring(from, to);
        }

        public String toString() { Dice.called("toString"); return text; }
    }

    static String among(String[] choices) {
        String chosen = choices[Dice.below(choices.length)];
        Dice.note("'" + chosen + "'");
        return chosen;
    }

    static String text() { return Dice.oneIn(3) ? new String(among(TEXTS)) : among(TEXTS); }
    static String s() { return Dice.oneIn(16) ? null : text(); }
    static String regex() { return among(PATTERNS); }
    static String by() { return Dice.oneIn(16) ? null : among(REPLACEMENTS); }
    static char c() { return "a,b \u0416".charAt(Dice.number(0, 4)); }
    static int i() { return Dice.index(); }

    static CharSequence chars() {
        if (Dice.oneIn(3) && Main.anySubject() instanceof CharSequence alias) return alias;
        return Dice.oneIn(3) ? new Chars(text()) : Dice.oneIn(3) ? new StringBuilder(text()) : s();
    }

    /** The text, and whether it is the interned object. */
    static String told(String text) {
        return text == null ? "null" : text + (Dice.isInterned(text) ? " interned" : "");
    }

    static String made(String from, String result) {
        Dice.note(told(result) + (result == from ? " same" : ""));
        return Main.keep(STRING, result);
    }

    static String parts(String from, Object[] parts) {
        for (Object part : parts) Dice.note(told((String) part) + (part == from ? " same" : ""));
        return parts.length + " parts";
    }

    static String assembled(String[] parts) {
        String text = "";
        for (int left = Dice.below(6); left > 0; left--) text += parts[Dice.below(parts.length)];
        Dice.note(text);
        return text;
    }

    static {
        MAKERS.gives("String", x -> Main.keep(STRING, text())).times(4)
            .gives("StringBuilder", x -> Main.keep(BUILDER, new StringBuilder(text()))).times(2)
            .gives("StringBuffer", x -> Main.keep(BUFFER, new StringBuffer(text())))
            .gives("parsers", x -> Main.keep(PARSERS, "")).times(2)
            .gives("ByteBuffer", x -> Main.keep(BYTES, Dice.oneIn(3)
                    ? ByteBuffer.allocate(i()) : ByteBuffer.wrap(new byte[] {1, 2, 3, 4}, i(), i())))
            .gives("CharBuffer", x -> Main.keep(UNITS, Dice.oneIn(3)
                    ? CharBuffer.allocate(i()) : CharBuffer.wrap("abcd".toCharArray(), i(), i())))
            .gives("StringJoiner", x -> Main.keep(JOINER, Dice.oneIn(2) ? new StringJoiner(s())
                    : new StringJoiner(s(), s(), s())));

        STRING.gives("substring", t -> made(t, Dice.oneIn(2) ? t.substring(i()) : t.substring(i(), i())))
            .gives("concat", t -> made(t, t.concat(s())))
            .gives("+", t -> made(t, Dice.oneIn(2) ? t + s() : t + Dice.element()))
            .gives("+ alone", t -> made(t, switch (Dice.number(0, 5)) {
                case 0 -> "" + t;
                case 1 -> "" + t.isEmpty();
                case 2 -> t.length() + "";
                case 3 -> "" + 1.0 / t.length();
                case 4 -> "" + (Object) t.isEmpty();
                default -> "" + 0f / t.length() + "";
            }))
            .gives("trim", t -> made(t, t.trim()))
            .gives("strip", t -> made(t, Dice.oneIn(2) ? t.strip() : Dice.oneIn(2)
                    ? t.stripLeading() : t.stripTrailing()))
            .gives("case", t -> made(t, Dice.oneIn(2) ? t.toUpperCase() : t.toLowerCase(Locale.ROOT)))
            .gives("repeat", t -> made(t, t.repeat(Dice.number(-1, 2))))
            .gives("replace(char)", t -> made(t, t.replace(c(), c())))
            .gives("replace", t -> made(t, t.replace(chars(), chars())))
            .gives("replaceAll", t -> made(t, Dice.oneIn(2)
                    ? t.replaceAll(regex(), by()) : t.replaceFirst(regex(), by())))
            .gives("split", t -> parts(t, t.split(regex(), Dice.number(-1, 2))))
            .gives("Pattern.split", t -> parts(t, Pattern.compile(regex()).split(t, Dice.number(-1, 2))))
            .gives("lines", t -> parts(t, t.lines().toArray()))
            .gives("format", t -> made(t, Dice.oneIn(2)
                    ? String.format("%s", t) : String.format("%s%s", t, Dice.element())))
            .gives("join", t -> made(t, Dice.oneIn(2) ? String.join(chars(), t, chars())
                    : String.join(chars(), Dice.oneIn(2) ? List.of(t) : Arrays.asList(chars(), t))))
            .gives("valueOf", t -> made(t, Dice.oneIn(2)
                    ? String.valueOf((Object) t) : String.valueOf(t.toCharArray())))
            .gives("new String", t -> made(t, Dice.oneIn(2)
                    ? new String(t.toCharArray(), i(), i()) : new String(t.getBytes())))
            .gives("charAt", t -> "" + (Dice.oneIn(2) ? t.charAt(i()) : t.codePointAt(i())))
            .gives("indexOf", t -> Dice.oneIn(2) ? t.indexOf(s(), i()) : t.indexOf(c(), i()))
            .gives("lastIndexOf", t -> Dice.oneIn(2) ? t.lastIndexOf(s(), i()) : t.lastIndexOf(c(), i()))
            .gives("contains", t -> Dice.oneIn(2) ? t.contains(chars()) : t.contentEquals(chars()))
            .gives("affixes", t -> Dice.oneIn(2) ? t.startsWith(s(), i()) : t.endsWith(s()))
            .gives("compare", t -> t.equalsIgnoreCase(s()) + " " + t.compareTo(s()) + " " + t.hashCode() + t.isBlank())
            .gives("getChars", t -> {
                char[] target = {'-', '-', '-'};
                t.getChars(i(), i(), target, i());
                return new String(target);
            })
            .gives("builder", t -> Main.keep(BUILDER, new StringBuilder(chars())))
            .gives("tokenizer", t -> Main.keep(TOKENIZER, new StringTokenizer(t, s(), Dice.oneIn(2))))
            .gives("matcher", t -> Main.keep(MATCHER, Pattern.compile(regex()).matcher(t))).times(3);

        BUILDER.gives("append", b -> b.append(s()) == b)
            .does("append(Object)", b -> b.append(Dice.element()))
            .does("append(chars)", b -> b.append(chars())).times(2)
            .does("append(part)", b -> b.append(chars(), i(), i()))
            .does("append(array)", b -> b.append(text().toCharArray(), i(), i()))
            .does("appendCodePoint", b -> b.appendCodePoint(Dice.number(-1, 2) * 0xf000))
            .does("insert", b -> b.insert(i(), s()))
            .does("insert(Object)", b -> b.insert(i(), Dice.element()))
            .does("insert(char)", b -> b.insert(i(), c()))
            .does("insert(array)", b -> b.insert(i(), Dice.oneIn(4) ? null : text().toCharArray()))
            .does("replace", b -> b.replace(i(), i(), s()))
            .does("delete", b -> b.delete(i(), i()))
            .does("deleteCharAt", b -> b.deleteCharAt(i()))
            .does("reverse", b -> b.reverse())
            .does("setLength", b -> b.setLength(i()))
            .does("setCharAt", b -> b.setCharAt(i(), c()))
            .gives("charAt", b -> b.charAt(i()))
            .gives("indexOf", b -> Dice.oneIn(2) ? b.indexOf(s(), i()) : b.lastIndexOf(s(), i()))
            .gives("substring", b -> told(b.substring(i(), i())))
            .gives("compareTo", b -> b.compareTo(new StringBuilder(s())))
            .gives("toString", b -> made(b.toString(), b.toString()));

        BUFFER.gives("append", b -> b.append(s()) == b)
            .does("append(chars)", b -> b.append(chars()))
            .does("append(part)", b -> b.append(chars(), i(), i()))
            .does("insert", b -> b.insert(i(), s()))
            .does("insert(array)", b -> b.insert(i(), Dice.oneIn(4) ? null : text().toCharArray()))
            .does("replace", b -> b.replace(i(), i(), s()))
            .does("delete", b -> b.delete(i(), i()))
            .does("reverse", b -> b.reverse())
            .does("setLength", b -> b.setLength(i()))
            .gives("substring", b -> told(b.substring(i())))
            .gives("toString", b -> told(b.toString()) + (b.toString() == b.toString()));

        PARSERS.gives("URI", x -> {
                URI uri = URI.create(assembled(URI_PARTS));
                return uri + " " + told(uri.getScheme()) + " " + told(uri.getAuthority()) + " " + told(uri.getPath()) + " "
                        + told(uri.getQuery()) + " " + told(uri.getFragment());
            }).times(2)
            .gives("URI's server", x -> {
                URI uri = URI.create("db://" + assembled(URI_PARTS));
                return uri.getUserInfo() + " " + uri.getHost() + " " + uri.getPort();
            })
            .gives("MessageFormat", x -> told(MessageFormat.format(assembled(MESSAGE_PARTS), Dice.element(),
                    Dice.number(-3, 3) * (1L << 10 * i()))));

        BYTES.gives("get", b -> Dice.oneIn(2) ? b.get() : b.get(i()))
            .gives("get(array)", b -> b.get(Dice.oneIn(3) ? b.array() : new byte[Dice.number(0, 2)]) == b)
            .does("put", b -> b.put((byte) i()))
            .does("put(array)", b -> b.put(text().getBytes()))
            .gives("move", b -> (Dice.oneIn(2) ? b.flip() : Dice.oneIn(2) ? b.rewind() : b.clear()).remaining())
            .gives("toString", b -> told(b.toString()) + Arrays.toString(b.array()) + b.hasRemaining());

        UNITS.gives("get", b -> Dice.oneIn(2) ? b.get() : Dice.oneIn(2) ? b.get(i()) : b.charAt(i()))
            .gives("get(array)", b -> b.get(Dice.oneIn(3) ? b.array() : new char[Dice.number(0, 2)]) == b)
            .does("put", b -> b.put(c()))
            .does("put(array)", b -> b.put(text().toCharArray()))
            .gives("move", b -> (Dice.oneIn(2) ? b.flip() : Dice.oneIn(2) ? b.rewind() : b.clear()).length())
            .gives("toString", b -> told(b.toString()) + new String(b.array()));

        JOINER.gives("add", j -> j.add(Dice.oneIn(4) ? new Chars(text()) : s()) == j)
            .does("setEmptyValue", j -> j.setEmptyValue(s()))
            .gives("length", j -> j.length())
            .gives("toString", j -> told(j.toString()) + (j.toString() == j.toString())).times(2);

        TOKENIZER.gives("hasMoreTokens", t -> t.hasMoreTokens())
            .gives("nextToken", t -> told(t.nextToken()))
            .gives("nextToken(String)", t -> told(t.nextToken(s())))
            .gives("countTokens", t -> t.countTokens());

        MATCHER.gives("find", m -> m.find()).times(3)
            .gives("matches", m -> m.matches())
            .gives("bounds", m -> m.start() + " " + m.end())
            .gives("group", m -> told(Dice.oneIn(3) ? m.group() : m.group(Dice.number(-1, 3)))).times(2)
            .gives("replaceAll", m -> told(Dice.oneIn(2) ? m.replaceAll(by()) : m.replaceFirst(by())));
    }
}
