package hushflow.standins;

public final class Couple {
    private final Object left;
    private final Object right;

    public Couple(Object left, Object right) {
        this.left = left;
        this.right = right;
    }

    public static Couple of(Object left, Object right) { return new Couple(left, right); }
    public Object getLeft() { return left; }
    public Object getKey() { return left; }
    public Object getRight() { return right; }
    public Object getValue() { return right; }
    public String toString() { return "(" + left + "," + right + ")"; }
}
