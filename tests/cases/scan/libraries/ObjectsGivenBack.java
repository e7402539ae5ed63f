import java.util.List;
import java.util.stream.Collector;
import java.util.stream.Stream;

// The library uses the objects that the project's functions and threads are or give.
public class ObjectsGivenBack {
    static class Worker extends Thread {
        String name, job;

        @Override public void run() {
            System.out.println(((Worker) Thread.currentThread()).name); // secure
            System.out.println(((Worker) Thread.currentThread()).job); // leak
        }
    }

    static void start(String user, String password) {
        Worker worker = new Worker();
        worker.name = user;
        worker.job = password;
        worker.start();
    }

    static void fill(String user, String password) {
        String[] words = new String[1], names = new String[1];
        List.of(password).toArray(size -> words);
        List.of(user).toArray(size -> names);
        StringBuilder text = new StringBuilder();
        Stream.of(password).collect(Collector.of(() -> text, StringBuilder::append, StringBuilder::append));
        System.out.println(words[0]); // leak
        System.out.println(names[0]); // secure
        System.out.println(text); // leak
    }
}
