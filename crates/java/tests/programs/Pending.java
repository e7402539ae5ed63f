class Pending {
    static int count;
    static String text = "a";
    static int[] numbers;
    int field;
    Pending(int first, int second) { field = 10 * first + second; }
    static int bump() { return ++count; }
    static int other() { numbers = new int[] { 7 }; return 1; }
    static class Loud { public String toString() { text = "z"; count++; return "!"; } }
    static int left() { try { return 1; } finally { out: try { return 2; } finally { break out; } } }

    static boolean readBeforeAnArm() { count = 1; boolean yes = count > 0; return count + (yes ? bump() : 0) + count == 5; }
    static boolean readBeforeALoop() { count = 1; return count + switch (count) { default -> { while (bump() < 4) { } yield count; } } == 5; }
    static boolean readBeforeAConstructor() { count = 1; return new Pending(count, bump()).field == 12; }
    static boolean arrayBeforeItsValue() { int[] old = numbers = new int[] { 2 }; numbers[0] += other(); return old[0] == 3 && numbers[0] == 7; }
    static boolean textBeforeToString() { text = "a"; count = 0; return (text + count + new Loud() + text + count).equals("a0!z1"); }
    static boolean cancelledReturn() { return left() == 1; }
}
