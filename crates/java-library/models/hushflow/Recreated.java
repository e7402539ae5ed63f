package hushflow;

/**
 * Marks a class whose objects the models make on demand, where the real library keeps one and gives
 * it again. A program is unsupported if it compares one with another object that could be it.
 */
public interface Recreated {}
