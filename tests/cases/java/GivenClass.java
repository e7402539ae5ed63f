// expect: by name
// options: --effort 0.2
// A library that is given a class may construct it and use its static members.
import com.example.Library;

class GivenClass {
    static int shown, secret;

    static class Hook { public static void fire() { shown = secret; } }
    static class Made { Made() { shown = secret; } }
    static class Task { public void run() { shown = secret; } }
    static class Open { public static int value; }
    static class Quiet { int count; public void step() { count++; } }
    class Inner { Inner() { touch(); } }
    void touch() { shown = secret; }

    //@ determines shown \by shown;
    static void unknownStatic() { Library.run(Hook.class); }
    //@ determines shown \by shown;
    static void unknownConstructor() { Library.run(Made.class); }
    //@ determines shown \by shown;
    static void unknownInstance() { Library.run(Task.class); }
    //@ determines shown \by shown;
    static void unknownInner() { Library.run(Inner.class); }
    //@ determines shown \by shown;
    static void unknownAsObject() { Object type = Hook.class; Library.run(type); }
    //@ determines shown \by shown;
    static void unknownInArray() { Library.run(new Class<?>[] {Hook.class}); }
    //@ determines shown \by shown;
    static void unknownComputed() { Library.run(new Hook().getClass()); }
    //@ determines shown \by shown, type;
    static void unknownInput(Class<?> type) { Library.run(type); }
    //@ determines \result \by \nothing;
    static int unknownField(int h) { Open.value = 0; Library.run(Open.class, h); return Open.value; }

    //@ determines shown \by shown;
    static void secureOtherClass() { Object unused = Hook.class; Library.run(Quiet.class); }
    //@ determines shown \by shown;
    static void secureLogger() { com.example.Logs.getLogger(Hook.class).info("start"); }
    //@ determines \result \by \nothing;
    static int leakBeside(int h) { Library.run(Hook.class); return h; }
}
// reason: no invariant was found
