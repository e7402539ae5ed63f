import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.*;

/** Each class that is made of a string is given to Jackson and to Gson. A scan must find just what they write. */
class Beans {
    static class Named { public String name = "n"; }
    static class Stars extends JsonSerializer<Object> { public void serialize(Object value, JsonGenerator out, SerializerProvider all) throws java.io.IOException { out.writeString("***"); } }
    static class Start extends JsonSerializer<String> { public void serialize(String value, JsonGenerator out, SerializerProvider all) throws java.io.IOException { out.writeString(value.substring(1)); } }
    @Retention(RetentionPolicy.RUNTIME) @JacksonAnnotationsInside @JsonIgnore @interface Bundled {}
    @Retention(RetentionPolicy.RUNTIME) @JsonIgnore @interface Unbundled {}
    interface Quiet { @JsonIgnore String getPin(); }
    interface Loud { @JsonProperty String pin(); }

    static class PublicField extends Named { public String pin; PublicField(String s) { pin = s; } }
    static class PrivateField extends Named { private String pin; PrivateField(String s) { pin = s; } public String toString() { return pin; } }
    static class Getter extends Named { private String pin; Getter(String s) { pin = s; } public String getOther() { return pin; } }
    static class PackageGetter extends Named { private String pin; PackageGetter(String s) { pin = s; } String getPin() { return pin; } }
    static class MaskingGetter extends Named { public String pin; MaskingGetter(String s) { pin = s; } public String getPin() { return "*"; } }
    static class TransientField extends Named { public transient String pin; TransientField(String s) { pin = s; } }
    static class TransientWithGetter extends Named { private transient String pin; TransientWithGetter(String s) { pin = s; } public String getPin() { return pin; } }
    static class IgnoredField extends Named { @JsonIgnore private String pin; IgnoredField(String s) { pin = s; } public String getPin() { return pin; } }
    static class IgnoredSetter extends Named { private String pin; IgnoredSetter(String s) { pin = s; } public String getPin() { return pin; } @JsonIgnore public void setPin(String it) {} }
    static class IgnoredButSet extends Named { @JsonIgnore private String pin; IgnoredButSet(String s) { pin = s; } public String getPin() { return pin; } @JsonProperty public void setPin(String it) {} }
    static class IgnoredButMade extends Named { @JsonIgnore private String pin; IgnoredButMade(@JsonProperty("pin") String s) { pin = s; } public String getPin() { return pin; } }
    static class IgnoredGetter extends Named { private String pin; IgnoredGetter(String s) { pin = s; } @JsonIgnore public String getPin() { return pin; } @JsonProperty public void setPin(String it) {} }
    static class IgnoredNoGetter extends Named { public String pin; IgnoredNoGetter(String s) { pin = s; } @JsonIgnore public String pin() { return pin; } }
    static class IgnoredOtherwise extends Named { @JsonIgnore private String apiPin; IgnoredOtherwise(String s) { apiPin = s; } public String getAPIPin() { return apiPin; } }
    static class NotIgnored extends Named { @JsonIgnore(false) public String pin; NotIgnored(String s) { pin = s; } }
    static class IgnoredAbove extends Named implements Quiet { private String pin; IgnoredAbove(String s) { pin = s; } public String getPin() { return pin; } }
    static class IncludedAbove extends Named implements Loud { private String pin; IncludedAbove(String s) { pin = s; } public String pin() { return pin; } }
    static class IgnoredByBundle extends Named { @Bundled public String pin; IgnoredByBundle(String s) { pin = s; } }
    static class NoBundle extends Named { @Unbundled public String pin; NoBundle(String s) { pin = s; } }
    static class WriteOnly extends Named { @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) private String pin; WriteOnly(String s) { pin = s; } public String getPin() { return pin; } }
    static class WriteOnlyTwice extends Named { private String pin; WriteOnlyTwice(String s) { pin = s; } @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) private String getPin() { return pin; } public String getPIN() { return pin; } }
    static class ReadOnlyCreator extends Named { private String pin; @JsonCreator ReadOnlyCreator(@JsonProperty(value = "pin", access = JsonProperty.Access.READ_ONLY) String s) { pin = s; } }
    static class ReadOnlySetter extends Named { private String pin; ReadOnlySetter(String s) { pin = s; } @JsonProperty(access = JsonProperty.Access.READ_ONLY) void setPin(String it) {} }
    static class ReadOnly extends Named { @JsonProperty(access = JsonProperty.Access.READ_ONLY) private String pin; ReadOnly(String s) { pin = s; } }
    @JsonIgnoreProperties({"pin"}) static class Listed extends Named { public String pin; Listed(String s) { pin = s; } }
    @JsonIgnoreProperties(value = "pin", allowGetters = true) static class Allowed extends Named { public String pin; Allowed(String s) { pin = s; } }
    @JsonIgnoreProperties("pin") static class Renamed extends Named { @JsonProperty("code") public String pin; Renamed(String s) { pin = s; } }
    @JsonIgnoreProperties("name") static class Relisted extends Listed { Relisted(String s) { super(s); } }
    @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY) static class Detected { private String pin; Detected(String s) { pin = s; } }
    @JsonAutoDetect(getterVisibility = JsonAutoDetect.Visibility.NONE) static class Undetected { public String pin; Undetected(String s) { pin = s; } public String getPin() { return "*"; } }
    static class StarredButIgnored extends Named { @JsonProperty public String pin; StarredButIgnored(String s) { pin = s; } @JsonIgnore @JsonSerialize(using = Stars.class) public String getPin() { return pin; } }
    static class Valued  { public String pin; Valued(String s) { pin = s; } @JsonValue String masked() { return "*"; } }
    static class ValuedOpenly { private String pin; ValuedOpenly(String s) { pin = s; } @JsonValue public String toString() { return pin; } }
    static class AnyGetter extends Named { private String pin; AnyGetter(String s) { pin = s; } @JsonAnyGetter Map<String, String> more() { return Map.of("k", pin); } }
    static class Starred extends Named { @JsonSerialize(using = Stars.class) public String pin; Starred(String s) { pin = s; } }
    static class Started extends Named { @JsonSerialize(using = Start.class) private String pin; Started(String s) { pin = s; } }
    @JsonSerialize(using = Stars.class) static class AllStarred { public String pin; AllStarred(String s) { pin = s; } }
    static class AsText { @JsonSerialize(using = ToStringSerializer.class) public PrivateField inner; AsText(String s) { inner = new PrivateField(s); } }
    static class Nested { public List<PublicField> all = new ArrayList<>(); Nested(String s) { all.add(new PublicField(s)); } }
    static class NestedPrivately { public List<PrivateField> all = new ArrayList<>(); NestedPrivately(String s) { all.add(new PrivateField(s)); } }
    static class Keyed { public Map<PrivateField, String> all = new HashMap<>(); Keyed(String s) { all.put(new PrivateField(s), ""); } }
    static class Strings extends ArrayList<String> { Strings(String s) { add(s); } }
    record Component(String pin) {}
    record IgnoredComponent(@JsonIgnore String pin) { public int getSize() { return 1; } }
}
