// expect: by name
// `a[*]` is an array's length and elements. A call in a clause leaves the library as it was.
import java.util.List;

class ReleasedContents {
    //@ determines \result \by a[*];
    static int secureSum(int[] a, int h) {
        int sum = 0;
        for (int each : a) sum += each;
        return sum;
    }

    //@ determines \result \by a[*];
    static int leakOtherArray(int[] a, int[] b) { return a[0] + b[0]; }

    //@ determines a[*] \by a[*];
    static void leakIntoElement(int[] a, int h) { a[a.length - 1] = h; }

    //@ determines \result \by list.size();
    static int secureSize(List<Integer> list) { return list.size() + 1; }

    //@ determines \result \by list.size();
    static int leakElement(List<Integer> list) { return list.get(0); }

    //@ determines \result \by list.size();
    static int leakAfterAChange(List<Integer> list, boolean h) {
        if (h) list.add(1);
        return list.size();
    }
}
