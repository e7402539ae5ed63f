// expect: unknown
// A contract is not met by a body that has no model.
interface Sized { /*@ determines \result \by \nothing; @*/ int size(); }

class Table extends java.util.IdentityHashMap<String, String> implements Sized { }
class Empty implements Sized { public int size() { return 0; } }
