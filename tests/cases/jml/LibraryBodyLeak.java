// expect: leak
// A class may fulfil a contract with a method that it inherits from the library.
interface Described { /*@ determines \result \by \nothing; @*/ String getMessage(); }

class Failure extends RuntimeException implements Described { }
class Quiet implements Described { public String getMessage() { return null; } }
