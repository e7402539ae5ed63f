// expect: by name
import java.lang.reflect.*;

class Reflection {
    static class Box {
        int open;
        private int shut;

        static int first(int a, int b) { return a; }
    }

    //@ determines \result \by l;
    static int secureField(int h, int l) throws Exception {
        Box box = new Box();
        box.open = l;
        box.shut = h;
        return (Integer) Box.class.getDeclaredField("open").get(box);
    }

    //@ determines \result \by l;
    static int leakField(int h, int l) throws Exception {
        Box box = new Box();
        box.open = l;
        box.shut = h;
        return (Integer) Box.class.getDeclaredField("shut").get(box);
    }

    //@ determines \result \by l;
    static int secureWrite(int h, int l) throws Exception {
        Box box = new Box();
        Box.class.getDeclaredField("shut").set(box, h);
        return box.open;
    }

    //@ determines \result \by l;
    static int leakWrite(int h, int l) throws Exception {
        Box box = new Box();
        Box.class.getDeclaredField("shut").set(box, h);
        return box.shut;
    }

    //@ determines \result \by l;
    static int secureMethod(int h, int l) throws Exception {
        Method first = Box.class.getDeclaredMethod("first", int.class, int.class);
        return (Integer) first.invoke(null, l, h);
    }

    //@ determines \result \by l;
    static int leakMethod(int h, int l) throws Exception {
        Method first = Box.class.getDeclaredMethod("first", int.class, int.class);
        return (Integer) first.invoke(null, h, l);
    }

    //@ determines \result \by l;
    static int secureClass(boolean h, int l) throws Exception {
        Object made = h ? new Box() : "text";
        return Box.class.getName().length();
    }

    //@ determines \result \by l;
    static int leakClass(boolean h, int l) throws Exception {
        Object made = h ? new Box() : "text";
        return made.getClass().getName().length();
    }
}
