package hushflow;

/** Marks a class of values that is not final. An input is of the class itself, or of one in the sources. */
public interface Unextended {}
