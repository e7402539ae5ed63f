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
        see(() -> outer.initCause(inner));
        see(() -> inner.initCause(inner));
        run(() -> outer.addSuppressed(outer));
        outer.addSuppressed(inner);
        see(outer.getSuppressed().length + " " + outer.getSuppressed()[0]);
        see(new IndexOutOfBoundsException(1) + " " + new ArrayIndexOutOfBoundsException(2)
                + new StringIndexOutOfBoundsException(3));
    }

    static void thrownByTheJvm() {
        int[] none = {};
        Object text = "text";
        see(() -> none[1]);
        see(() -> new int[none.length - 1]);
        see(() -> 1 / none.length);
        see(() -> (Integer) text);
        see(() -> ((Object[]) new Integer[1])[0] = text);
        see(() -> ((String) null).length());
    }

    static void objects() throws Exception {
        see(Colour.valueOf("GREEN").ordinal() + " " + Colour.RED.compareTo(Colour.GREEN) + Colour.RED.name()
                + Colour.values().length);
        see(() -> Colour.valueOf("BLUE"));
        see(() -> Colour.valueOf(null));
        Twin twin = new Twin();
        twin.value++;
        see(twin.copy().value + " " + twin.copy().equals(twin));
        see(() -> new Single().copy());
        maybe("" + (twin.hashCode() - System.identityHashCode(twin)));
    }
}
