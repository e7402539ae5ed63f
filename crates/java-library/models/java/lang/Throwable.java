package java.lang;

import hushflow.*;
import java.io.PrintStream;
import java.io.PrintWriter;

/** The frames of a stack trace are not modelled: they print as one line that nobody knows. */
public class Throwable implements java.io.Serializable {
    private String message;
    private Throwable cause;
    private boolean hasCause;
    private boolean dropsSuppressed;
    private int suppressed;
    private boolean hasNoFrames;

    public Throwable() { fillInStackTrace(); }

    public Throwable(String message) {
        fillInStackTrace();
        this.message = message;
    }

    public Throwable(String message, Throwable cause) {
        this(message);
        this.cause = cause;
        hasCause = true;
    }

    public Throwable(Throwable cause) {
        this(null, cause);
        message = cause == null ? null : cause.toString();
    }

    protected Throwable(String message, Throwable cause, boolean suppresses, boolean traces) {
        if (traces) fillInStackTrace();
        this.message = message;
        this.cause = cause;
        hasCause = true;
        dropsSuppressed = !suppresses;
        hasNoFrames = !traces;
    }

    public Throwable fillInStackTrace() { return this; }
    public String getMessage() { return message; }
    public String getLocalizedMessage() { return getMessage(); }
    public Throwable getCause() { return hasCause && cause != this ? cause : null; }

    public Throwable initCause(Throwable cause) {
        if (hasCause) {
            throw new IllegalStateException("Can't overwrite cause with " + java.util.Objects.toString(cause, "a null"),
                    this);
        }
        if (cause == this) throw new IllegalArgumentException("Self-causation not permitted", this);
        this.cause = cause;
        hasCause = true;
        return this;
    }

    public String toString() {
        String name = getClass().getName();
        String text = getLocalizedMessage();
        return text == null ? name : name + ": " + text;
    }

    public final void addSuppressed(Throwable other) {
        if (other == this) throw new IllegalArgumentException("Self-suppression not permitted", other);
        if (other == null) throw new NullPointerException("Cannot suppress a null exception.");
        if (!dropsSuppressed) Cells.setItem(this, suppressed++, other);
    }

    public final Throwable[] getSuppressed() {
        Run.assume(suppressed >= 0);
        if (suppressed == 0) return None.SUPPRESSED;
        Throwable[] all = new Throwable[suppressed];
        for (int i = 0; i < all.length; i++) all[i] = (Throwable) Cells.item(this, i);
        return all;
    }

    private static final class None {
        static final Throwable[] SUPPRESSED = {};
    }

    public StackTraceElement[] getStackTrace() {
        Run.unsupported("stack traces have no model");
        return null;
    }

    public void printStackTrace() { printStackTrace(System.err); }

    public void printStackTrace(PrintStream out) {
        out.println(this);
        out.println((Object) Unknown.text(details()));
    }

    public void printStackTrace(PrintWriter out) {
        out.println(this);
        out.println((Object) Unknown.text(details()));
    }

    /** Stands for all lines but the first. */
    private long details() {
        long shown = Unknown.withObject(Unknown.of(hasNoFrames ? "no frames" : "stack trace"), this);
        for (int i = 0; i < suppressed; i++) shown = Unknown.with(shown, ((Throwable) Cells.item(this, i)).described());
        Throwable cause = getCause();
        return cause == null ? shown : Unknown.with(shown, cause.described());
    }

    private long described() { return Unknown.withText(details(), toString()); }
}
