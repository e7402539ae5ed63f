class Order {
    static String log = "";
    static int counter;
    int field;
    static int say(int x) { log += x; return x; }
    static Order none() { log += "n"; return null; }
    static int bump() { return ++counter; }
    static int three(int a, int b, int c) { return a * 100 + b * 10 + c; }

    static boolean leftFirst() { int i = 2; return i * (i = 3) + i == 9; }
    static boolean compoundSavesLeft() { int i = 9; i += (i = 3); return i == 12; }
    static boolean arguments() { counter = 0; return three(counter, bump(), counter) == 11; }
    static boolean arrayBeforeIndex() { int[] a = {1, 2}, b = {3, 4}; return a[(a = b)[0] - 3] == 1; }
    static boolean indexBeforeValue() { int[] a = {0, 0}; int i = 0; a[i] = i = 1; return a[0] == 1 && a[1] == 0; }
    static boolean indexOnce() { int[] a = {5, 6}; int i = 0; a[i++] += i; return a[0] == 6 && i == 1; }
    static boolean objectBeforeValue() { Order a = new Order(), first = a; a.field += (a = new Order()).field + 1; return first.field == 1 && a.field == 0; }
    static boolean valueBeforeNullCheck() { log = ""; try { none().field = say(1); } catch (NullPointerException e) { return log.equals("n1"); } return false; }
    static boolean nullCheckBeforeOperand() { log = ""; try { none().field += say(1); } catch (NullPointerException e) { return log.equals("n"); } return false; }
    static boolean argumentsBeforeNullCheck() { log = ""; try { none().equals(say(1)); } catch (NullPointerException e) { return log.equals("n1"); } return false; }
    static boolean valueBeforeBounds() { log = ""; try { (new int[0])[say(1)] = say(2); } catch (ArrayIndexOutOfBoundsException e) { return log.equals("12"); } return false; }
    static boolean staticThroughNull() { log = ""; none().counter = 4; return none().say(counter) == 4 && log.equals("nn4"); }
    static boolean shortCircuits() { log = ""; boolean b = say(1) > 1 && say(2) > 0 || say(3) > 0 || say(4) > 0; return b && log.equals("13"); }
    static boolean lengthsBeforeCheck() { log = ""; try { Object o = new int[say(-1)][say(2)]; } catch (NegativeArraySizeException e) { return log.equals("-12"); } return false; }
    static boolean chained() { int a, b; Order o = new Order(); a = o.field = b = 3; return a + b + o.field == 9; }
    static boolean switchValue() { int i = 1; return i + switch (i) { case 1 -> { i = 10; yield i; } default -> 0; } == 11; }
    static boolean concatenation() { int i = 1; String s = null; s += null; return (i + i++ + "" + i + ++i + s + 'c' + 2L + 1f).equals("223nullnullc21.0"); }
}
