import fixtures.*;
import java.net.*;
import java.nio.file.*;

/** Before any probe runs, the fence must refuse a file and a port that are this test's own but not for the probes. */
class FenceCheck {
    static void run() throws Exception {
        isRefused(() -> Files.writeString(Path.of("../beside.txt"), ""));
        isRefused(() -> new java.io.FileReader("../beside.txt"));
        isRefused(() -> new ServerSocket().bind(Servers.anyPort()));
        try (ServerSocket own = Fence.listening(() -> new ServerSocket(0, 1, Servers.anyPort().getAddress()))) {
            isRefused(() -> new Socket(Fence.LOOPBACK, own.getLocalPort()));
        }
        if (Fence.takeTrespasses().size() != 1) throw new AssertionError("the fence does not report a connection");
    }

    private static void isRefused(Fence.Work work) throws Exception {
        try {
            work.run();
        } catch (SecurityException refusal) {
            if (Fence.isRefusal(refusal)) return;
        }
        throw new AssertionError("the fence lets a call through");
    }
}
