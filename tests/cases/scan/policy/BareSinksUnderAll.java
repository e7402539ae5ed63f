//| flows = "all"
//| [[sink]]
//| call = "BareSinksUnderAll.tick"

// A call with no arguments shows that it is made, and a thread's flag that it was set.
public class BareSinksUnderAll {
    static void tick() {}

    static void run(String password) {
        tick(); // secure
        if (password.isEmpty()) tick(); // leak
    }

    static void flagged(String password) {
        try {
            if (password.isEmpty()) Thread.currentThread().interrupt();
        } catch (Throwable ignored) {
            return;
        }
        System.out.println(Thread.interrupted()); // leak
    }
}
