package java.lang;

/** Its cause is settled when it is made, even if none is given. */
public class ClassNotFoundException extends ReflectiveOperationException {
    public ClassNotFoundException() { super((Throwable) null); }
    public ClassNotFoundException(String message) { super(message, null); }
    public ClassNotFoundException(String message, Throwable cause) { super(message, cause); }
}
