class Classes {
    static String log = "";
    static int say(String word) { log += word; return 1; }
    static class Base { int x = say("x"); int hidden = 1; Base() { say("B" + seen()); } int seen() { return -1; } static int which() { return 1; } private int own() { return 1; } int viaOwn() { return own(); } }
    static class Sub extends Base { int y = 5; int hidden = 2; { say("i"); } Sub() { this(1); say("S"); } Sub(int n) { say("T"); } int seen() { return y; } static int which() { return 2; } int own() { return 2; } int above() { return super.seen() + super.hidden; } }
    interface Named { default String name() { return "named"; } static int two() { return 2; } }
    interface Titled extends Named { default String name() { return "titled " + Named.super.name(); } }
    static class Both implements Named, Titled { }
    static class Plain { public String name() { return "plain"; } }
    static class Inherits extends Plain implements Titled { }
    static class Lazy { static final int CONSTANT = 3; static int value = say("L"); }
    static class Later extends Lazy implements Marked { static int own = say("M"); }
    interface Marked { int MARK = say("I"); default void touch() { } }
    static class Ping { static int a = Pong.b + 1; }
    static class Pong { static int b = Ping.a + 1; }
    enum Op { ADD(1) { int of(int a) { return a + weight; } }, NONE(2); final int weight; Op(int weight) { this.weight = weight; } int of(int a) { return 0; } }
    enum Bare { A, B }
    record Point(int x, String name, double... rest) { Point { x = Math.abs(x); } Point() { this(-1, null); } static int made = 4; }
    record Pair<A, B>(A a, B b) { }
    static class Sheep implements Cloneable { int[] wool = {1}; int age = 3; Sheep twin() throws Exception { return (Sheep) clone(); } }
    int outer = 7;
    class Inner { int own = outer; class Deep { int sum() { return outer + own + Classes.this.outer; } } }
    class Child extends Inner { }
    static class Foster extends Inner { Foster(Classes c) { c.super(); } }

    static boolean constructs() { log = ""; new Sub(); return log.equals("xB0iTS"); }
    static boolean hides() { Sub s = new Sub(); Base b = s; return b.hidden == 1 && s.hidden == 2 && b.which() == 1 && b.seen() == 5 && s.viaOwn() == 1 && s.above() == 0; }
    static boolean defaults() { Named both = new Both(), inherits = new Inherits(); return both.name().equals("titled named") && inherits.name() == "plain" && Named.two() == 2; }
    static boolean initialisesLazily() { log = ""; int c = Lazy.CONSTANT; Object o = new Later[1]; say("."); c = Later.value; say("."); c = Later.own; return log.equals(".L.IM"); }
    static boolean initialisesInACycle() { return Ping.a == 2 && Pong.b == 1; }
    static boolean enums() { return Op.ADD.of(2) == 3 && Op.NONE.of(2) == 0 && Op.values()[1].weight == 2 && Op.valueOf("ADD") == Op.ADD && Op.NONE.ordinal() == 1 && ("" + Op.ADD).equals("ADD") && Op.ADD.compareTo(Op.NONE) < 0; }
    static boolean enumClasses() { Object a = Bare.A; return a.getClass() == Bare.B.getClass() && a.getClass() == Bare.class && Op.ADD.getClass() != (Object) Op.class && a instanceof Comparable; }
    static boolean noSuchConstant() { try { return Bare.valueOf("C") == null; } catch (IllegalArgumentException e) { return e.getMessage().equals("No enum constant Classes.Bare.C"); } }
    static boolean records() { Pair<Integer, String> p = new Pair<>(1, "b"); return new Point().x() == 1 && Point.made == 4 && p.equals(new Pair<>(1, "b")) && !p.equals(new Pair<>(2, "b")) && p.hashCode() == 129 && p.toString().equals("Pair[a=1, b=b]"); }
    static boolean clones() throws Exception { Sheep a = new Sheep(), b = a.twin(); int[] wool = a.wool.clone(); wool[0] = 2; return a != b && b.age == 3 && b.wool == a.wool && a.wool[0] == 1; }
    static boolean inner() { Classes c = new Classes(); Inner.Deep deep = c.new Child().new Deep(); c.outer = 1; return deep.sum() == 9 && new Foster(c).own == 1; }
    static boolean captures() {
        int a = say("") + 1; final int k = 3;
        class Adder { int add(int x) { return x > 0 ? new Adder().add(x - 1) + a : k; } }
        class Twice extends Adder { int get() { return new Object() { int get() { return add(2); } }.get(); } }
        return new Twice().get() == 7;
    }
    static boolean capturesBeforeSuper() { int a = say("") + 4; log = ""; new Base() { int seen() { return a; } { say("!"); } }; return log.equals("xB5!"); }
    static boolean arrays() { int[][][] cube = new int[2][3][]; cube[1][2] = new int[] {4}; Object o = cube; return cube[0] != cube[1] && cube[0][0] == null && o instanceof Object[][] && !(o instanceof int[]) && o.getClass().getName().equals("[[[I"); }
    static boolean strings() { String a = "a", ab = a + "b"; return ab != "ab" && ab.equals("ab") && "a" + "b" == "ab" && ("" + new Plain() { public String toString() { return null; } }).equals("null"); }
}
