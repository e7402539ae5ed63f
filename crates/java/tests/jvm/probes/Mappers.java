import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import com.google.gson.annotations.SerializedName;
import java.lang.annotation.*;
import java.math.BigInteger;
import java.util.*;

class Mappers extends Probe {
    static void both(Object value) throws Exception {
        see(new ObjectMapper().writeValueAsString(value));
        see(new Gson().toJson(value));
    }

    /** The model of Jackson may leave this open. */
    static void open(Object value) throws Exception {
        maybe(new ObjectMapper().writeValueAsString(value));
    }

    enum Role { USER, ADMIN { public String toString() { return "root"; } } }

    static void values() throws Exception {
        for (Object value : new Object[] {null, "", "a\"b\\c/\n\t\r\b\f\u0001\u001f\u007f", "<a b='c'>&\u00e9\u2028\u2029", 'c', '"',
                true, (byte) -1, (short) 2, 3, -4L, 1.5, 2.5f, BigInteger.TEN, Role.USER, Role.ADMIN}) {
            both(value);
        }
        see(new ObjectMapper().writeValueAsString(new Object[] {Double.NaN, new char[] {'a', 'b'}, new byte[] {-1, -2, 3, 4}}));
        seeOutcome(() -> new Gson().toJson(Double.POSITIVE_INFINITY));
    }

    static void containers() throws Exception {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("none", null);
        map.put("{", "{");
        map.put("list", Arrays.asList(1, null, new ArrayList<>(), new String[] {"a"}));
        map.put("map", new TreeMap<>());
        both(map);
        both(new TreeSet<>(List.of("b", "a")));
    }

    static class Base {
        public int id = 1;
        private String hidden = "hidden";
        public static String shared = "shared";
        @JsonIgnore public String getToken() { return "token"; }
    }

    static class Visible extends Base implements java.io.Serializable {
        public String open = "open", replaced = "field", absent;
        protected String guarded = "guarded";
        public transient String passing = "passing";
        private transient String cached = "cached";
        private boolean active = true;
        public Long boxed = 7L;
        public Role role = Role.ADMIN;
        public Base inner = new Base(), missing;
        public List<Base> all = new ArrayList<>(List.of(new Base()));
        public String getReplaced() { return "getter"; }
        public String getCached() { return cached; }
        public boolean isActive() { return active; }
        String getGuarded() { return guarded; }
        public String getURLPath() { return "path"; }
        @Override public String getToken() { return "other"; }
        public static String getStatic() { return "static"; }
        public String getAt(int index) { return "at"; }
        public void getNothing() { }
        public String describe() { return "described"; }
    }

    static void visibility() throws Exception {
        both(new Visible());
    }

    @JsonIgnoreProperties(value = {"listed", "alias"}, ignoreUnknown = true)
    static class Marked {
        @JsonProperty("first_name") @SerializedName("given") private String first = "a";
        @JsonIgnore private String byField = "b";
        public String byGetter = "c", bySetter = "d", listed = "e";
        @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) private String input = "f";
        @JsonProperty private String explicit = "g";
        private String settable = "h";
        @JsonProperty("alias") public String renamed = "i";
        @Deprecated public String last = "j";
        public String getByField() { return byField; }
        @JsonIgnore public String getByGetter() { return byGetter; }
        @JsonIgnore public void setBySetter(String value) { }
        public String getInput() { return input; }
        @JsonIgnore public String getSettable() { return settable; }
        @JsonProperty public void setSettable(String value) { }
    }

    record Login(@JsonProperty("user") String name, @JsonIgnore String password,
            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String pin, int tries) {
        public String getNote() { return "note"; }
    }

    record Masked(String card) {
        public String card() { return "****"; }
    }

    static class Loop {
        Loop self = this;
        int size = 1;
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Sparse(String absent, String present, Map<String, String> map) { }

    static class Patchy {
        @JsonInclude(JsonInclude.Include.NON_NULL) public String absent;
        public String none;
    }

    static void annotations() throws Exception {
        both(new Sparse(null, "", Collections.singletonMap("key", null)));
        both(new Patchy());
        both(new Marked());
        both(new Login("ann", "pw", "1234", 2));
        see(new ObjectMapper().writeValueAsString(new Masked("4111")));
        see(new Gson().toJson(new Loop()));
    }

    static class Split {
        @JsonProperty private String key = "key";
        @JsonIgnore public String getKey() { return key; }
    }

    static class Whole {
        public String name = "name";
        @JsonValue String all() { return "all"; }
    }

    @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
    static class Detected {
        public String name = "name";
        private String key = "key";
    }

    @Retention(RetentionPolicy.RUNTIME) @JacksonAnnotationsInside @JsonProperty
    @interface Shown { }

    static class Bundled {
        public String name = "name";
        @Shown private String key = "key";
    }

    @JsonIgnoreType static class Skipped { public int value; }

    static class Holder {
        public String name = "name";
        public Skipped skipped;
    }

    enum Coded { @JsonProperty("one") ONE }

    static void split() throws Exception { open(new Split()); }
    static void whole() throws Exception { open(new Whole()); }
    static void detected() throws Exception { open(new Detected()); }
    static void bundled() throws Exception { open(new Bundled()); }
    static void holder() throws Exception { open(new Holder()); }
    static void coded() throws Exception { open(Coded.ONE); }
}
