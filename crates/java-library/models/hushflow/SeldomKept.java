package hushflow;

/** Marks a class whose model is right about which objects are new, but for rare cases. A witness relies on it. */
public interface SeldomKept extends Recreated {}
