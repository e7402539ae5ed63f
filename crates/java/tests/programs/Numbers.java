class Numbers {
    static int id(int x) { return x; }
    static long id(long x) { return x; }
    static double id(double x) { return x; }
    static final int FOLDED = (1 << 33) + 'a' / 2;
    static final String NAMED = "n" + FOLDED + 'c' + 1.5 + true;

    static boolean wraps() { return id(Integer.MAX_VALUE) + 1 == -2147483648 && id(-2147483648) / id(-1) == -2147483648; }
    static boolean divides() { return id(-7) / 2 == -3 && id(-7) % 2 == -1 && id(7L) % -2 == 1; }
    static boolean shifts() { return id(1) << id(33) == 2 && id(1L) << id(33) == 8589934592L && id(-1) >>> id(60L) == 15 && id(-8) >> 1 == -4; }
    static boolean narrows() { return (byte) id(200) == -56 && (char) id(-1) == 65535 && (short) (char) id(65535) == -1 && (int) id(1L << 32) == 0; }
    static boolean bytesToChars() { byte b = (byte) id(-2); char c = (char) b; long wide = c; return wide == 65534; }
    static boolean compound() { byte b = 127; b += 1; short s = 1; s <<= 15; char c = 'a'; c += 1.7; int i = 7; i /= 2.0; return b == -128 && s == -32768 && c == 'b' && i == 3; }
    static boolean unsignedShiftOfByte() { byte b = -1; b >>>= 1; return b == -1; }
    static boolean steps() { int i = 1; int j = i++ + i++ * ++i; char c = 65535; c++; return j == 9 && i == 4 && c == 0; }
    static boolean saturates() { return (int) id(1e20) == Integer.MAX_VALUE && (long) id(0.0 / 0) == 0 && (byte) id(300.7) == 44 && (char) id(-1.0) == 65535; }
    static boolean notANumber() { double x = id(0.0) / 0; return x != x && !(x < 1) && !(x >= 1) && id(-0.0) == 0.0 && 1 / -id(0.0) < 0; }
    static boolean rounds() { float f = id(16777217); return f == 16777216f && id(0.1) + 0.2 != 0.3 && (float) id(0.1) == 0.1f && id(5.5) % 2 == 1.5; }
    static boolean literals() { return 0xFFFF_FFFF == -1 && 017 == 15 && 0b101 == 5 && 0x1.8p1 == 3.0 && 0x1p-149f == Float.MIN_VALUE && '\177' == 127 && 1e1f == 10 && .5d == 0.5; }
    static boolean constants() { return FOLDED == 50 && NAMED == "n50c1.5true"; }
    static boolean conditionalTypes() { int i = id(66); return ("" + (i > 0 ? 'A' : 0) + (i > 0 ? 'A' : i) + (i > 0 ? 1 : 2.0)).equals("A651.0"); }
    static boolean logic() { int i = 0; boolean b = (i++ > 0 & i++ > 0) | (i++ > 0 ^ true); b ^= true; return i == 3 && b && ~i == -4; }
    static boolean boxes() { Integer a = id(127), b = id(127), c = id(1000), d = id(1000); return a == b && c != d && c.equals(d) && c == 1000 && c <= d; }
    static boolean boxesStep() { Character c = 'a'; c++; Byte b = 127; b++; Integer i = 1; Integer old = i++; i += i; Long l = 1L; l <<= 40; return c == 'b' && b == -128 && old == 1 && i == 4 && l == 1L << 40; }
    static boolean castsUnbox() { Object o = 3; Double d = 2.5; Boolean t = true; return (int) o == 3 && (long) (Integer) o == 3 && d * 2 == 5 && t && !(o instanceof Long); }
    static boolean nullUnboxes() { Integer none = null; try { int i = id(1) > 0 ? none : 0; return false; } catch (NullPointerException e) { return true; } }
    static boolean conditionalBoxes() { Object o = id(1) > 0 ? Integer.valueOf(1) : Double.valueOf(2); Integer n = id(1) > 0 ? null : 1; return o instanceof Double && n == null; }
}
