package java.util.logging;

public interface Filter {}
