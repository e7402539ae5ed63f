package javax.servlet.http;

public class Cookie implements Cloneable, java.io.Serializable {
    private final String name;
    private String value;
    private String comment;
    private String domain;
    private String path;
    private int maxAge = -1;
    private int version;
    private boolean secure;
    private boolean httpOnly;

    public Cookie(String name, String value) {
        if (name == null || name.isEmpty() || hushflow.Unknown.mishap(name)) {
            throw new IllegalArgumentException(name);
        }
        this.name = name;
        this.value = value;
    }

    public String getName() {
        return name;
    }

    public String getValue() {
        return value;
    }

    public void setValue(String value) {
        this.value = value;
    }

    public String getComment() {
        return comment;
    }

    public void setComment(String comment) {
        this.comment = comment;
    }

    public String getDomain() {
        return domain;
    }

    public void setDomain(String domain) {
        this.domain = domain;
    }

    public String getPath() {
        return path;
    }

    public void setPath(String path) {
        this.path = path;
    }

    public int getMaxAge() {
        return maxAge;
    }

    public void setMaxAge(int maxAge) {
        this.maxAge = maxAge;
    }

    public int getVersion() {
        return version;
    }

    public void setVersion(int version) {
        this.version = version;
    }

    public boolean getSecure() {
        return secure;
    }

    public void setSecure(boolean secure) {
        this.secure = secure;
    }

    public boolean isHttpOnly() {
        return httpOnly;
    }

    public void setHttpOnly(boolean httpOnly) {
        this.httpOnly = httpOnly;
    }

    String $header() {
        return name + "=" + value + ";" + comment + ";" + domain + ";" + path + ";" + maxAge + ";"
                + version + ";" + secure + ";" + httpOnly;
    }
}
