// expect: unknown
// options: --entry InputListOfLibraryUnknown.run
// A library that has made the list may read them.
import java.util.*;

public class InputListOfLibraryUnknown {
    static class Device {
        private String label, key;
        int port;
    }

    static native List<?> load();

    static void run() {
        for (Object device : load()) System.out.println(((Device) device).label);
    }
}
