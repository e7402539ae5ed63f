// expect: by name
// A value may show unless its key ends in "password".
class ReleaseByKey {
    //@ determines \result \by key \declassifies key.endsWith("password") ? null : value;
    static String secureSame(String key, String value) { return key + "=" + (key.endsWith("password") ? "***" : value); }

    //@ determines \result \by key \declassifies key.endsWith("password") ? null : value;
    static String secureContains(String key, String value) { return key + "=" + (key.contains("password") ? "***" : value); }

    //@ determines \result \by key \declassifies key.endsWith("password") ? null : value;
    static String secureShorterSuffix(String key, String value) { return key.endsWith("word") ? "***" : value; }

    //@ determines \result \by key \declassifies key.endsWith("password") ? null : value;
    static String secureOneKey(String key, String value) { return key.equals("timeout") ? "timeout is " + value : ""; }

    //@ determines \result \by key \declassifies key.endsWith("password") ? null : value;
    static String leakEquals(String key, String value) { return key + "=" + (key.equals("password") ? "***" : value); }

    //@ determines \result \by key \declassifies key.endsWith("password") ? null : value;
    static String leakLongerSuffix(String key, String value) { return key.endsWith(".password") ? "***" : value; }

    //@ determines \result \by key \declassifies key.endsWith("password") ? null : value;
    static String leakPrefix(String key, String value) { return key.startsWith("password") ? "***" : value; }
}
