// expect: secure
// Only the bodies that some object runs are held to the contract.
interface Sized { /*@ determines \result \by \nothing; @*/ int size(); }

abstract class Table extends java.util.IdentityHashMap<String, String> implements Sized { }
class Empty extends Table { public int size() { return 0; } }
