// expect: by name
// A superclass has members that no model shows, and they hide or outdo the user's.
import java.io.*;
import java.util.*;

class Inherited {
    static int count;
    static int size() { return 0; }
    static int zero() { return 0; }

    static class Table extends WeakHashMap<String, String> {
        //@ determines \result \by \nothing;
        int unknownMethod() { return size(); }

        //@ determines \result \by \nothing;
        int secureQualified() { return Inherited.size(); }

        //@ determines \result \by \nothing;
        int secureOtherName() { return zero(); }
    }

    static class Bytes extends ByteArrayOutputStream {
        //@ determines \result \by Inherited.count;
        int unknownField() { return count; }
    }

    static class Foreign extends com.example.Base {
        //@ determines \result \by \nothing;
        int unknownAnyName() { return zero(); }
    }

    static class Row extends Vector<String> {
        void setSize(long size) { }
        void resize(long size) { }
    }

    interface Resizable { default void setSize(int size) { } }
    static class Column extends Vector<String> implements Resizable { }

    static class Entry { }
    // A private `Entry` of `Hashtable` hides that of `Map`.
    static class Settings extends Properties {
        //@ determines \result \by \nothing;
        static boolean secureHiddenClass(boolean h) { return h && Entry.class != Inherited.Entry.class; }
    }

    static class Names extends java.util.concurrent.ConcurrentSkipListMap<String, String> {
        //@ determines \result \by \nothing;
        static boolean leakMemberClass(boolean h) { return h && Entry.class != Inherited.Entry.class; }
    }

    //@ determines \result \by \nothing;
    static int unknownCaptured(int h) {
        int count = 0;
        return new ByteArrayOutputStream() { int f() { write(h); if (h > 0) write(h); return count; } }.f();
    }

    //@ determines \result \by \nothing;
    static int unknownOverload(int h) { Row row = new Row(); row.setSize(h); return row.size(); }

    //@ determines \result \by \nothing;
    static int secureExactOverload(long h) { Row row = new Row(); row.setSize(h); return row.size(); }

    //@ determines \result \by \nothing;
    static int secureOwnMethod(int h) { Row row = new Row(); row.resize(h); return row.size(); }

    //@ determines \result \by \nothing;
    static int unknownDefault(int h) { Column column = new Column(); column.setSize(h); return column.size(); }
}
// reason: may be a member that is inherited
