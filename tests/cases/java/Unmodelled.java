// expect: by name
// A call with no model reads and writes all that it is given, may call back, and may throw.
import com.example.Library;
import com.example.Logger;
import com.example.Task;
import java.util.List;

class Unmodelled {
    static int shown;
    static class Cell { int value; }
    static class Holder { Cell cell = new Cell(); }
    static class Job implements Task { int h; public void run() { shown = h; } }
        static class Entry { void publish(int h) { shown = h; } }
    static class Widget extends com.example.Base { }

    //@ determines \result \by l;
    static int secureArgument(int h, int l) { return Library.f(l) + Library.g("x" + l).size(); }
    //@ determines \result \by l;
    static int unknownArgument(int h, int l) { return Library.f(h); }
    //@ determines \result \by l;
    static int unknownText(int h, int l) { return Library.f("x" + h); }

    //@ determines \result \by l;
    static int secureLater(int h, int l) { int r = Library.get(); Library.put(h); return r; }
    //@ determines \result \by l;
    static int unknownEarlier(int h, int l) { Library.put(h); return Library.get(); }
    //@ determines \result \by l;
    static int unknownCalledAtAll(int h, int l) { if (h > 0) Library.tick(); return Library.get(); }
    //@ determines \result \by l;
    static int unknownField(int h, int l) { Library.count = h; return Library.get(); }

    //@ determines \result \by l;
    static int secureNotGiven(int h, int l) { Cell c = new Cell(); c.value = l; Library.put(h); return c.value; }
    //@ determines \result \by l;
    static int unknownWrites(int h, int l) { Holder o = new Holder(); Cell c = o.cell; Library.put(o, h); return c.value; }
    //@ determines \result \by l;
    static int unknownRetains(int h, int l) { int[] a = {l}; Library.put(a); a[0] = h; return Library.get(); }
    //@ determines \result \by l;
    static int unknownMakes(int h, int l) { return ((Holder) Library.parse(h)).cell.value; }
    //@ determines \result \by l;
    static int unknownMakesLater(int h, int l) { Object o = Library.parse(h); return ((Cell) o).value; }
    //@ determines \result \by l;
    static int unknownList(int h, int l) { List<Integer> all = new java.util.ArrayList<>(); all.add(h); return Library.sum(all); }

    //@ determines shown \by shown;
    static void secureCallback(int h) { Library.run(() -> { shown++; }); }
    //@ determines shown \by shown;
    static void unknownLambda(int h) { Library.run(() -> { shown = h; }); }
    //@ determines shown \by shown;
    static void unknownCallback(int h) { Job job = new Job(); Library.add(job); job.h = h; Library.tick(); }
    // The result's type is not known, so it may be an `Entry`.
    //@ determines shown \by shown;
    static void unknownReceiver(int h) { Library.find().publish(h); }
    //@ determines \result \by l;
    static int unknownHolder(int h, int l) { Cell c = new Cell(); Library.same(c).value = h; return c.value; }

    //@ determines \result \by l;
    static int secureThrows(int h, int l) { try { Library.put(l); return 0; } catch (RuntimeException e) { return 1; } }
    //@ determines \result \by l;
    static int unknownThrows(int h, int l) { try { Library.put(h); return 0; } catch (RuntimeException e) { return 1; } }

    //@ determines \result \by l;
    static int unknownInherited(int h, int l) { Widget w = new Widget(); w.set(h); return w.toString().length(); }
    //@ determines \result \by task;
    static int unknownImplementation(java.util.function.IntUnaryOperator task, int h) { return task.applyAsInt(h); }

    // The buffer may wrap the array.
    //@ determines \result \by \nothing;
    static int unknownView(int[] a, java.nio.IntBuffer buffer, int h) { a[0] = 0; buffer.put(h); return a[0]; }

    //@ determines \result \by l;
    static int leakBesideLogger(int h, int l) { Logger.named("audit").info("start"); return h; }
    // For all that is known, the library always gives null.
    //@ determines \result \by l;
    static int unknownGuess(int h, int l) { Logger log = Logger.named("audit"); return log != null ? h : l; }

    //@ determines \result \by l;
    static int unknownThread(int h, int l) { new Thread(() -> { }).start(); return l; }
    //@ determines \result \by l;
    static int unknownPool(int h, int l) { java.util.concurrent.Executors.newCachedThreadPool().submit(() -> { }); return l; }

    //@ determines \result \by l;
    static int secureBesideIllTyped(int h, int l) { if (false) return undeclared; return l; }
    //@ determines \result \by l;
    static int unknownIllTyped(int h, int l) { if (l > 0) return undeclared; return l; }
}
// reason: may be a member that is inherited
// reason: threads are outside the model
// reason: is not declared
