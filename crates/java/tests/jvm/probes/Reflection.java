import java.lang.reflect.*;

class Reflection extends Probe {
    static class Inner {
        private int hidden = 3;
    }

    static void names() throws Exception {
        for (Object object : new Object[] {"s", 1, new int[0], new String[0][0], new Inner(),
                new java.util.ArrayList<>()}) {
            see(object.getClass().getName() + object.getClass() + object.getClass().isArray());
            maybe(object.getClass().getSimpleName());
        }
        see(int.class + " " + Runnable.class + (Class.forName("Reflection$Inner") == Inner.class)
                + Number.class.isInstance(1));
        seeOutcome(() -> Number.class.cast("s"));
    }

    static void fields() throws Exception {
        Safe safe = new Safe();
        Field code = Safe.class.getDeclaredField("code");
        seeOutcome(() -> code.get(safe));
        code.setAccessible(true);
        code.set(safe, (short) 9);
        see(code.get(safe) + code.getName() + code.getInt(safe) + code.getType());
        run(() -> code.set(safe, "text"));
        run(() -> code.set(safe, 1L));
        run(() -> code.set(safe, null));
        seeOutcome(() -> code.get("no safe"));
        seeOutcome(() -> code.get(null));
        seeOutcome(() -> Safe.class.getField("code"));
        seeOutcome(() -> Safe.class.getDeclaredField("absent"));
        seeOutcome(() -> Strongbox.class.getDeclaredField("label"));
        Strongbox.class.getField("label").set(safe, "new");
        see(safe.label + Inner.class.getDeclaredField("hidden").get(new Inner()));
        see(Safe.class.getDeclaredField("made").get(null));
        run(() -> Safe.class.getField("fixed").set(safe, "other"));
        for (Field field : Inner.class.getDeclaredFields()) see(field.getName());
    }

    static void methods() throws Exception {
        Method open = Safe.class.getMethod("open", long.class, String.class);
        see(open.invoke(new Safe(), 1, "a") + " " + open.invoke(new Strongbox(), 2L, "b") + open.getName());
        seeOutcome(() -> open.invoke(new Safe(), 1));
        seeOutcome(() -> open.invoke(new Safe(), "a", "b"));
        seeOutcome(() -> open.invoke(null, 1, "b"));
        seeOutcome(() -> Safe.class.getMethod("open"));
        Method jam = Safe.class.getDeclaredMethod("jam");
        seeOutcome(() -> jam.invoke(null));
        jam.setAccessible(true);
        try {
            jam.invoke(null);
        } catch (InvocationTargetException wrapped) {
            see(wrapped.getCause());
        }
        for (Method each : Safe.class.getMethods()) {
            if (each.getName().equals("open")) see(each.equals(open));
        }
    }

    static void instances() throws Exception {
        see("before");
        Class<?> type = Class.forName("Loud");
        see("after");
        see(type.newInstance() instanceof Loud);
        see(Safe.class.getDeclaredConstructor(String.class).newInstance("given").label);
        seeOutcome(() -> Safe.class.getConstructor(int.class));
    }
}

class Safe {
    static String made = "static";
    private int code = 7;
    public String label = "old";
    public final String fixed = String.valueOf(1);

    Safe() {}

    Safe(String label) { this.label = label; }

    public String open(long key, String word) { return word + key; }

    private static void jam() { throw new IllegalStateException("jammed"); }
}

class Strongbox extends Safe {
    public String open(long key, String word) { return "shut"; }
}

class Loud {
    static {
        Probe.see("initialised");
    }
}
