package java.util.logging;

public abstract class Handler {
    protected Handler() {}
}
