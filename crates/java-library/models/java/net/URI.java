package java.net;

import hushflow.*;

/** Exact on ASCII without escapes or brackets. On other text, each answer is an unknown function of it. */
public final class URI implements Comparable<URI>, java.io.Serializable {
    private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final String IN_AUTHORITY = LETTERS + "0123456789_-!.~'()*$,;:@&=+";
    private static final String IN_QUERY = IN_AUTHORITY + "/?";
    private static final String BYTE = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9][0-9]|[0-9])";
    private static final String HOST = "(?:" + BYTE + "\\.){3}" + BYTE + "|(?:.*\\.)?[a-zA-Z][^.]*";
    private static final String BAD_LABEL = "^[.-]|\\.\\.|-\\.|\\.-|[.-]$";

    private final String text;
    private String scheme;
    private String authority;
    private String userInfo;
    private String host;
    private int port = -1;
    private String path;
    private String query;
    private String fragment;

    public URI(String text) throws URISyntaxException {
        this.text = text.$text();
        if (Text.matches(text, "[\\t\\n\\r -#\\$&-Z\\\\^-~]*")) parse();
        else guess();
    }

    public static URI create(String text) {
        try {
            return new URI(text);
        } catch (URISyntaxException fault) {
            throw new IllegalArgumentException(fault.getMessage(), fault);
        }
    }

    private int upTo(String stops, int from) { return Text.skip(text, from, stops, false); }
    private boolean has(String mark, int at) { return Text.startsWith(text, mark, at); }

    private String part(int from, int to, String allowed, String name) throws URISyntaxException {
        int end = Text.skip(text, from, allowed, true);
        if (end < to) throw fault("Illegal character in " + name, end);
        return from == 0 && to == text.length() ? text : String.$part(Text.slice(text, from, to));
    }

    private URISyntaxException fault(String reason, int index) {
        Run.assume(index >= -1);
        return new URISyntaxException(text, reason, index);
    }

    private void parse() throws URISyntaxException {
        int at = upTo(":/?#", 0);
        int end = upTo("#", 0);
        if (has(":", at)) {
            if (at == 0) throw fault(Text.fresh("Expected scheme name"), 0);
            part(0, 1, LETTERS, "scheme name");
            scheme = part(0, at++, LETTERS + "0123456789+-.", "scheme name");
        } else {
            at = 0;
        }
        if (scheme == null || has("/", at)) parseHierarchy(at, end);
        else if (at == end) throw fault(Text.fresh("Expected scheme-specific part"), at);
        else part(at, end, IN_QUERY, "opaque part");
        if (has("#", end)) fragment = part(end + 1, text.length(), IN_QUERY, "fragment");
    }

    private void parseHierarchy(int at, int end) throws URISyntaxException {
        if (has("//", at)) {
            int start = at + 2;
            at = upTo("/?#", start);
            if (start == text.length()) throw fault(Text.fresh("Expected authority"), start);
            if (Text.skip(text, start, IN_AUTHORITY, true) < at) {
                throw fault(Text.fresh("Illegal character in authority"), start);
            }
            if (at > start) parseAuthority(Text.fresh(Text.slice(text, start, at)));
        }
        int mark = upTo("?#", at);
        path = part(at, mark, IN_AUTHORITY + "/", "path");
        if (has("?", mark)) query = part(mark + 1, end, IN_QUERY, "query");
    }

    private void parseAuthority(String whole) {
        authority = whole;
        int start = Text.indexOf(whole, "@", 0) + 1;
        int end = Text.skip(whole, start, ":", false);
        String name = Text.slice(whole, start, end);
        if (!Text.matches(whole, "(?:[^@]*@)?[a-zA-Z0-9.-]+(?::[0-9]{1,9})?") || !Text.matches(name, HOST)
                || Text.matchStart(name, BAD_LABEL, 0) >= 0) {
            guessServer();
            return;
        }
        if (start > 0) userInfo = String.$part(Text.slice(whole, 0, start - 1));
        host = Text.fresh(name);
        if (end < whole.length()) port = (int) Numbers.parseLong(Text.slice(whole, end + 1, whole.length()), 10);
    }

    private long known(int what) { return Unknown.withText(Unknown.with(Unknown.of("URI"), what), text); }

    /** Null, a new string, a literal, or the text itself. */
    private String any(int what) {
        long known = known(what);
        String made = Support.wording(known);
        return known == 0 ? null : known == 1 ? text : known == 2 ? "" : made;
    }

    private void guessServer() {
        userInfo = any(0);
        host = any(1);
        port = (int) known(2);
    }

    private void guess() throws URISyntaxException {
        Support.noWitness();
        if (Unknown.mishapOf(known(3))) throw fault(Support.anyWording(known(4)), (int) known(5));
        guessServer();
        scheme = any(6);
        authority = any(7);
        path = any(8);
        query = any(9);
        fragment = any(10);
    }

    private static String decoded(String raw) { return raw == null || raw.indexOf('%') < 0 ? raw : unescaped(raw); }
    private static native String unescaped(String raw);

    private URI parsed() { return Support.held(this, this); }

    public String toString() { return parsed().text; }
    public boolean isAbsolute() { return parsed().scheme != null; }
    public String getScheme() { return parsed().scheme; }
    public String getHost() { return parsed().host; }
    public int getPort() { return parsed().port; }
    public String getRawAuthority() { return parsed().authority; }
    public String getRawUserInfo() { return parsed().userInfo; }
    public String getRawPath() { return parsed().path; }
    public String getRawQuery() { return parsed().query; }
    public String getRawFragment() { return parsed().fragment; }
    public String getAuthority() { return decoded(parsed().authority); }
    public String getUserInfo() { return decoded(parsed().userInfo); }
    public String getPath() { return decoded(parsed().path); }
    public String getQuery() { return decoded(parsed().query); }
    public String getFragment() { return decoded(parsed().fragment); }

    public native int compareTo(URI other);
    public native boolean equals(Object other);
    public native int hashCode();
}
