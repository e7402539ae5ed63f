// expect: unknown
// options: --entry InputListTextUnknown.run
// It may ask them for their text.
import java.util.*;

public class InputListTextUnknown {
    static class Device {
        private String label, key;
        @Override public String toString() { return key; }
    }

    static void run(List<Device> devices) {
        for (Device device : devices) System.out.println(device.label);
    }
}
