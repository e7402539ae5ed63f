// expect: leak
// options: --entry InputListLeak.run
import java.util.*;

public class InputListLeak {
    static class Device {
        private String label, key;
        int port;
    }

    static void run(List<Device> devices) {
        for (Device device : devices) System.out.println(device.key);
    }
}
