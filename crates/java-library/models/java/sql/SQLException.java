package java.sql;

public class SQLException extends Exception implements Iterable<Throwable> {
    public SQLException() {}
    public SQLException(String message) { super(message); }
    public SQLException(Throwable cause) { super(cause); }
    public SQLException(String message, Throwable cause) { super(message, cause); }

    public native java.util.Iterator<Throwable> iterator();
}
