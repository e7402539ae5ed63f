package hushflow;

/**
 * Marks an interface whose objects a container or a driver provides. An initial object of such a
 * type is either of a class in the sources, or does what the interface's default methods say.
 */
public interface Provided {}
