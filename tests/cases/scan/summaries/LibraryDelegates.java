import java.util.concurrent.LinkedBlockingDeque;
import lombok.experimental.Delegate;

class LibraryDelegates {
    static class Queue {
        @Delegate private final LinkedBlockingDeque<String> all = new LinkedBlockingDeque<>();
    }

    static class Clock {
        void tick() {}
    }

    static class Both {
        @Delegate private final Clock clock = new Clock();
        @Delegate private final LinkedBlockingDeque<String> all = new LinkedBlockingDeque<>();
    }

    void one(String password) {
        Queue queue = new Queue();
        queue.push(password);
        System.out.println(queue.peek()); // leak
    }

    void two(String password) {
        Both both = new Both();
        both.push(password);
        System.out.println(both.peek()); // leak
    }

    void none(String user) {
        Both both = new Both();
        both.push(user);
        System.out.println(both.peek()); // secure
    }
}
