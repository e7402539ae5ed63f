package hushflow;

/** A comparator that the library puts together. */
public interface Order<T> extends java.util.Comparator<T>, java.io.Serializable {}
