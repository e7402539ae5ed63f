// expect: by name
// Listing an object does not list what code with no model finds in it.
class UnknownContent {
    static class User { int pin; }

    static class Marker { }

    static class Day extends java.util.Date { }

    interface Counter { int get(); }

    //@ determines \result \by date;
    static long unknownTime(java.util.Date date) { return date.getTime(); }

    //@ determines \result \by day;
    static long unknownInherited(Day day) { return day.getTime(); }

    //@ determines \result \by counter;
    static int unknownInterface(Counter counter) { return counter.get(); }

    //@ determines \result \by user;
    static int unknownUnreadField(User user) { return Json.size(user); }

    //@ determines \result \by values;
    static int unknownUnreadElements(int[] values) { return Json.size(values); }

    //@ determines \result \by marker, name;
    static int secureNoState(Marker marker, String name) { return Json.size(marker, name); }

    //@ determines \result \by l;
    static long secureOwnObject(java.util.Date date, long l) { return new java.util.Date(l).getTime(); }
}
