// expect: secure
// options: --entry BuilderLoopSecure.report
import java.util.ArrayList;

public class BuilderLoopSecure {
    static class Device {
        private String label, key;
        String getLabel() { return label; }
        String getKey() { return key; }
    }

    static void report(ArrayList<Device> devices) {
        StringBuilder line = new StringBuilder("devices: ");
        int seen = 0;
        for (Device device : devices) {
            if (seen++ > 0) line.append("; ");
            line.append(device.getLabel());
        }
        System.out.println(line.toString());
    }
}
