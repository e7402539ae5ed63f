/** One random sequence of operations: on an object, and on the views, copies and iterators that come of it. */
class Main {
    static final int STEPS = 16;

    /** An object to operate on. */
    record Subject(int number, String kind, Table<?> table, Object value, boolean isOrdered) {}

    private static final Subject[] SUBJECTS = new Subject[STEPS + 2];
    private static int count;
    private static Subject current;
    private static String operation;

    static void run(int number) {
        Dice.start(number);
        count = 0;
        current = null;
        Table<?> makers = number % 8 == 7 ? OnTexts.MAKERS : number % 8 < 4 ? OnCollections.MAKERS : OnMaps.MAKERS;
        step(makers, null);
        for (int i = 1; i < STEPS && count > 0; i++) {
            current = SUBJECTS[Dice.oneIn(2) ? count - 1 : Dice.oneIn(3) ? 0 : Dice.below(count)];
            step(current.table(), current.value());
        }
    }

    private static void step(Table<?> table, Object value) {
        int row = Dice.below(table.size());
        operation = table.name(row);
        Probe.loose(current == null ? operation : current.number() + " " + current.kind() + " " + operation);
        Dice.startOperation();
        String outcome;
        String message = "";
        try {
            outcome = Dice.show(table.apply(row, value));
        } catch (RuntimeException thrown) {
            outcome = thrown.getClass().getName();
            message = thrown.getMessage();
            if (message != null) outcome += Dice.isInterned(message) ? " with a literal" : " with a message";
            if (thrown.getCause() != null) outcome += " and a cause";
        }
        Probe.loose(Dice.endOperation() + " -> " + outcome + (count > 0 ? "; " + state(SUBJECTS[0]) : ""));
        Probe.loose("" + message);
    }

    private static String state(Subject first) {
        if (first.value() instanceof java.util.Map<?, ?> map) {
            return first.isOrdered() ? Dice.show(map.keySet().toArray()) + Dice.show(map.values().toArray())
                    : "size " + map.size();
        }
        if (first.value() instanceof java.util.Collection<?> all) {
            return first.isOrdered() ? Dice.show(all.toArray()) : "size " + all.size();
        }
        if (first.value() instanceof StringBuffer buffer) return buffer.substring(0);
        return first.value() instanceof CharSequence text ? text.toString() : "";
    }

    /** Makes a result the subject of later operations. */
    static <T> String keep(Table<? super T> table, T value) { return keep(table, value, true); }

    static <T> String keep(Table<? super T> table, T value, boolean isOrdered) {
        if (value == null) return "null";
        String kind = current == null ? operation : current.kind() + "." + operation;
        SUBJECTS[count] = new Subject(count, kind, table, value, isOrdered);
        return "subject " + count++;
    }

    static boolean isKind(String first, String second, String third) {
        return current.kind().equals(first) || current.kind().equals(second) || current.kind().equals(third);
    }

    /** Some subject, which may be the current one or a view of it. A set of entries would mix them with elements. */
    static Object anySubject() {
        Subject subject = SUBJECTS[Dice.below(count)];
        Dice.note("subject " + subject.number());
        return subject.kind().endsWith("entrySet") ? null : subject.value();
    }

    /** What a callback does that changes the collection which calls it. */
    static void meddle() {
        if (count == 0) return;
        Dice.note("meddles");
        Object first = SUBJECTS[0].value();
        if (first instanceof java.util.Map<?, ?> map) OnMaps.meddle((java.util.Map<Object, Object>) map);
        else if (first instanceof java.util.Collection<?> all) OnCollections.meddle((java.util.Collection<Object>) all);
    }

    /** What a callback sees of the collection that calls it. */
    static void peek() { Dice.note(state(SUBJECTS[0])); }
}
