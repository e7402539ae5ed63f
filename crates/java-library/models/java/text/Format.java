package java.text;

public abstract class Format implements java.io.Serializable, Cloneable {
    protected Format() {}

    public final native String format(Object value);
    public native Object clone();
}
