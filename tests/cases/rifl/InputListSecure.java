// expect: secure
// options: --entry InputListSecure.run
// A list of any class leaves the fields of its elements alone.
import java.util.*;

public class InputListSecure {
    static class Device {
        private String label, key;
        int port;
    }

    static int weak;
    static void run(List<Device> devices) {
        for (Device device : devices) { if (device.key == null) weak++; System.out.println(device.label); }
    }
}
