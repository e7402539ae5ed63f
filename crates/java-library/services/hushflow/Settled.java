package hushflow;

/**
 * Marks a class whose methods with a model never change an object, and have no overload that does.
 * An object that is only used through them stays as its constructor left it.
 */
public interface Settled {}
