// expect: by name
// Listing an object with no model does not list what it holds.
class UnknownContent {
    //@ determines \result \by date;
    static long unknownTime(java.util.Date date) { return date.getTime(); }

    //@ determines \result \by l;
    static long secureOwnObject(java.util.Date date, long l) { return new java.util.Date(l).getTime(); }
}
