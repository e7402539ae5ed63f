// expect: by name
// Code has the value of a constant in place of a read. Reflection reads and writes the field itself.
class ReflectedConstants {
    private static final int[] NAMED = {1};
    private static final int[] OTHER = {1};
    private final int fixed = 1;

    private static java.lang.reflect.Field changed(ReflectedConstants it, int secret) throws Exception {
        java.lang.reflect.Field field = ReflectedConstants.class.getDeclaredField("fixed");
        field.setAccessible(true);
        field.setInt(it, secret);
        return field;
    }

    static void fill(int secret) throws Exception {
        ((int[]) ReflectedConstants.class.getDeclaredField("NAMED").get(null))[0] = secret;
    }

    //@ determines \result \by \nothing;
    static int leakByReflection(int secret) throws Exception {
        ReflectedConstants it = new ReflectedConstants();
        return changed(it, secret).getInt(it);
    }

    //@ determines \result \by \nothing;
    static int secureInCode(int secret) throws Exception {
        ReflectedConstants it = new ReflectedConstants();
        changed(it, secret);
        return it.fixed;
    }

    //@ determines \result \by \nothing;
    static int leakInArray() { return NAMED[0]; }

    //@ determines \result \by \nothing;
    static int secureInArray() { return OTHER[0]; }
}
