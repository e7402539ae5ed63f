class Exceptions {
    static String log = "";
    static class Oops extends Exception { final int code; Oops(int code) { super("oops"); this.code = code; } }
    static class Door implements AutoCloseable {
        final String name; final boolean jams;
        Door(String name, boolean jams) { this.name = name; this.jams = jams; log += "+" + name; }
        public void close() { log += "-" + name; if (jams) throw new IllegalStateException(name); }
    }
    static class Broken { static int value = 1 / zero(); }
    static int zero() { return 0; }
    static int wins() { try { throw new Error(); } finally { return 2; } }
    static int keeps() { int i = 1; try { return i; } finally { i = 2; } }
    static int inner() { try { return 1; } finally { try { try { return 2; } finally { throw new Error(); } } catch (Error e) { } } }

    static boolean finallyOverrides() { return wins() == 2 && keeps() == 1 && inner() == 1; }
    static boolean finallyOnJumps() { log = ""; for (int i = 0; i < 3; i++) { try { try { if (i == 0) continue; if (i == 2) break; log += "b"; } finally { log += i; } } finally { log += "."; } } return log.equals("0.b1.2."); }
    static boolean firstCatch() { try { throw new Oops(3); } catch (RuntimeException e) { return false; } catch (Oops | Error e) { return e.getMessage() == "oops" && ((Oops) e).code == 3; } }
    static boolean passesOn() { try { try { return 1 % zero() == 0; } catch (NullPointerException e) { return false; } } catch (ArithmeticException e) { return e.getMessage().equals("/ by zero"); } }
    static boolean keepsItsException() { try { try { throw new Oops(1); } finally { try { throw new Error(); } catch (Error e) { } } } catch (Oops e) { return e.code == 1; } }
    static boolean throwsNull() { try { throw null; } catch (NullPointerException e) { return true; } }
    static boolean badCast() { Object o = "s", none = null; try { return (Integer) none == null && (Integer) o == null; } catch (ClassCastException e) { return true; } }
    static boolean badIndex() { try { return (new int[2])[zero() - 1] == 0; } catch (IndexOutOfBoundsException e) { return e.getMessage().equals("Index -1 out of bounds for length 2"); } }
    static boolean badStore() { Object[] all = new String[1]; all[0] = "s"; all[0] = null; try { all[0] = 1; return false; } catch (ArrayStoreException e) { return true; } }
    static boolean resources() { log = ""; try (Door a = new Door("a", false); Door none = null; var b = new Door("b", false)) { log += "x"; } finally { log += "f"; } return log.equals("+a+bx-b-af"); }
    static boolean suppresses() { Door a = new Door("a", true); try (a) { throw new Oops(1); } catch (Oops e) { return e.getSuppressed()[0].getMessage().equals("a"); } }
    static boolean closeThrows() { try (Door a = new Door("a", true)) { return false; } catch (IllegalStateException e) { return true; } }
    static boolean failedClass() {
        try { return Broken.value < 0; } catch (ExceptionInInitializerError e) { if (!(e.getCause() instanceof ArithmeticException)) return false; }
        try { return Broken.value < 0; } catch (NoClassDefFoundError e) { return true; }
    }
}
