/** The operations on one sort of object. */
final class Table<T> {
    interface Operation<T> {
        Object on(T subject);
    }

    interface Action<T> {
        void on(T subject);
    }

    private final String[] names = new String[96];
    private final Object[] operations = new Object[96];
    private int size;

    int size() { return size; }
    String name(int row) { return names[row]; }

    Object apply(int row, Object subject) {
        if (operations[row] instanceof Operation<?> operation) return ((Operation<Object>) operation).on(subject);
        ((Action<Object>) operations[row]).on(subject);
        return "done";
    }

    Table<T> gives(String name, Operation<T> operation) { return add(name, operation); }
    Table<T> does(String name, Action<T> action) { return add(name, action); }

    /** Makes the last operation this much likelier. */
    Table<T> times(int weight) {
        for (int i = 1; i < weight; i++) add(names[size - 1], operations[size - 1]);
        return this;
    }

    Table<T> with(Table<? super T> other) {
        for (int i = 0; i < other.size; i++) add(other.names[i], other.operations[i]);
        return this;
    }

    /** For a class whose other members have no model. */
    Table<T> only(Table<? super T> other, String... wanted) {
        for (int i = 0; i < other.size; i++) {
            for (String name : wanted) {
                if (name.equals(other.names[i])) add(name, other.operations[i]);
            }
        }
        return this;
    }

    private Table<T> add(String name, Object operation) {
        names[size] = name;
        operations[size++] = operation;
        return this;
    }
}
