class Failures extends Probe {
    enum Colour { RED, GREEN }

    static class Own extends Exception {
        Own(Throwable cause) { super(cause); }

        public String getMessage() { return "own " + super.getMessage(); }
    }

    static class Twin implements Cloneable {
        int value = 4;

        Twin copy() throws CloneNotSupportedException { return (Twin) clone(); }
    }

    static class Single {
        Object copy() throws CloneNotSupportedException { return clone(); }
    }

    static void throwables() {
        Throwable inner = new IllegalStateException("inner");
        Throwable outer = new Own(inner);
        see(outer + " " + outer.getCause() + inner.getCause() + new Error() + new AssertionError(1.5)
                + new AssertionError(inner).getCause());
        seeOutcome(() -> outer.initCause(inner));
        seeOutcome(() -> inner.initCause(inner));
        run(() -> outer.addSuppressed(outer));
        outer.addSuppressed(inner);
        see(outer.getSuppressed().length + " " + outer.getSuppressed()[0]);
        see(new IndexOutOfBoundsException(1) + " " + new ArrayIndexOutOfBoundsException(2)
                + new StringIndexOutOfBoundsException(3));
    }

    static void thrownByTheJvm() {
        int[] none = {};
        Object text = "text";
        seeOutcome(() -> none[1]);
        seeOutcome(() -> new int[none.length - 1]);
        seeOutcome(() -> 1 / none.length);
        seeOutcome(() -> (Integer) text);
        seeOutcome(() -> ((Object[]) new Integer[1])[0] = text);
        seeOutcome(() -> ((String) null).length());
    }

    static void objects() throws Exception {
        see(Colour.valueOf("GREEN").ordinal() + " " + Colour.RED.compareTo(Colour.GREEN) + Colour.RED.name()
                + Colour.values().length);
        seeOutcome(() -> Colour.valueOf("BLUE"));
        seeOutcome(() -> Colour.valueOf(null));
        Twin twin = new Twin();
        twin.value++;
        see(twin.copy().value + " " + twin.copy().equals(twin));
        seeOutcome(() -> new Single().copy());
        maybe("" + (twin.hashCode() - System.identityHashCode(twin)));
    }
}
