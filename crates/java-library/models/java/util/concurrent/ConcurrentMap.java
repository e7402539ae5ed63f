package java.util.concurrent;

public interface ConcurrentMap<K, V> extends java.util.Map<K, V> {}
