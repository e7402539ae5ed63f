// expect: by name
// Exceptions, written and implicit, carry flows.
class Throwing {
    static class Refusal extends Exception { int code; Refusal(int code) { this.code = code; } }
    static class Door implements AutoCloseable { int closed; public void close() { closed++; } }
    static class Cell { int value; }

    static void refuse(boolean should, int code) throws Refusal { if (should) throw new Refusal(code); }

    //@ determines \result \by l;
    static int secureAcrossCalls(int h, int l) { try { refuse(l > 0, h); return 0; } catch (Refusal e) { return 1; } }
    //@ determines \result \by l;
    static int leakAcrossCalls(int h, int l) { try { refuse(l > 0, h); return 0; } catch (Refusal e) { return e.code; } }

    //@ determines \result \by l;
    static int secureFinally(int h, int l) { int r = 0; try { try { refuse(h > 0, 0); } finally { r++; } } catch (Refusal e) { } return r; }
    //@ determines \result \by l;
    static int leakFinally(int h, int l) { int r = 0; try { try { refuse(h > 0, 0); } finally { r++; } r++; } catch (Refusal e) { } return r; }

    //@ determines \result \by l;
    static int secureResource(int h, int l) { Door door = new Door(); try (door) { refuse(h > 0, 0); } catch (Refusal e) { } return door.closed; }
    //@ determines \result \by l;
    static int leakResource(int h, int l) { Door door = new Door(); try (Door maybe = h > 0 ? door : null) { } return door.closed; }

    //@ determines \result \by l;
    static int secureNull(int h, int l) { Cell c = h > 0 ? new Cell() : new Cell(); try { return c.value; } catch (NullPointerException e) { return h; } }
    //@ determines \result \by l;
    static int leakNull(int h, int l) { Cell c = h > 0 ? new Cell() : null; try { return c.value; } catch (NullPointerException e) { return 1; } }

    //@ determines \result \by l;
    static int secureIndex(int h, int l) { try { return (new int[4])[h & 3]; } catch (ArrayIndexOutOfBoundsException e) { return 1; } }
    //@ determines \result \by l;
    static int leakIndex(int h, int l) { try { return (new int[4])[h & 7]; } catch (ArrayIndexOutOfBoundsException e) { return 1; } }

    //@ determines \result \by l;
    static int leakMessage(int h, int l) { try { return (new int[0])[h]; } catch (RuntimeException e) { return e.getMessage().length(); } }

    //@ determines \result \by l;
    static int secureSize(int h, int l) { try { int[] unused = new int[h & 1]; return 0; } catch (NegativeArraySizeException e) { return 1; } }
    //@ determines \result \by l;
    static int leakSize(int h, int l) { try { int[] unused = new int[h % 2]; return 0; } catch (NegativeArraySizeException e) { return 1; } }

    //@ determines \result \by l;
    static int secureCast(int h, int l) { Object o = h > 0 ? "a" : "b"; try { String s = (String) o; return l; } catch (ClassCastException e) { return h; } }
    //@ determines \result \by l;
    static int leakCast(int h, int l) { Object o = h > 0 ? "a" : new Cell(); try { String s = (String) o; return 0; } catch (ClassCastException e) { return 1; } }

    //@ determines \result \by l;
    static int secureStore(int h, int l) { Object[] a = h > 0 ? new String[1] : new Object[1]; try { a[0] = "s"; return 0; } catch (ArrayStoreException e) { return 1; } }
    //@ determines \result \by l;
    static int leakStore(int h, int l) { Object[] a = h > 0 ? new String[1] : new Object[1]; try { a[0] = a; return 0; } catch (ArrayStoreException e) { return 1; } }

    //@ determines \result \by \nothing;
    static int leakStoreInInput(Object[] h) { if (h.length == 0) throw new Error(); try { h[0] = "s"; return 0; } catch (ArrayStoreException e) { return 1; } }

    //@ determines \result \by l;
    static int leakUnboxing(int h, int l) { Integer i = h > 0 ? null : Integer.valueOf(0); try { return i; } catch (NullPointerException e) { return 1; } }
}
