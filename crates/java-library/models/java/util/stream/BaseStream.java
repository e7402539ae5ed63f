package java.util.stream;

public interface BaseStream<T, S extends BaseStream<T, S>> extends AutoCloseable {
    S parallel();
    S sequential();
    void close();
}
