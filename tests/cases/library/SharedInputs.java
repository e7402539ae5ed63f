// expect: by name
// An input may be an object that the library shares, or an array of one of its classes.
import java.nio.charset.*;
import java.sql.*;
import java.util.*;

class SharedInputs {
    //@ determines \result \by o;
    static int unknownClass(int h, Object o) { return o == String.class ? h : 0; }

    //@ determines \result \by o;
    static int unknownCharset(int h, Charset o) { return StandardCharsets.UTF_8.equals(o) ? h : 0; }

    //@ determines \result \by o;
    static int unknownOptional(int h, Optional<?> o) { return o == Optional.empty() ? h : 0; }

    //@ determines \result \by o;
    static int unknownList(int h, List<?> o) { return o == Collections.emptyList() ? h : 0; }

    //@ requires o == Optional.empty() || l == 0;
    //@ determines \result \by o, l;
    static int unknownRequired(int h, int l, Optional<String> o) { return l == 0 ? 0 : h; }

    //@ determines \result \by o;
    static int unknownOrder(int h, Comparator<String> o) { return o == Comparator.<String>naturalOrder() ? h : 0; }

    //@ determines \result \by c;
    static int unknownDriverClass(int h, Connection c) throws SQLException {
        return c.createStatement() instanceof CallableStatement ? h : 0;
    }

    //@ determines \result \by o;
    static int secureNewList(int h, List<?> o) { return o == new ArrayList<>() ? h : 0; }

    //@ determines \result \by o;
    static int securePublicTest(int h, Optional<?> o) { return o == Optional.empty() ? 1 : 0; }

    //@ determines \result \by o;
    static int unknownStore(int h, Object[] o) {
        try {
            o[0] = h > 0 ? "" : (Object) 1;
            return 0;
        } catch (ArrayStoreException e) {
            return 1;
        }
    }

    //@ determines \result \by o;
    static int secureStore(int h, Object[] o) {
        try {
            o[0] = "pin " + h;
            return 0;
        } catch (ArrayStoreException e) {
            return 1;
        }
    }
}
// reason: no run is known to meet the precondition
