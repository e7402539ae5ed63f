import java.io.*;
import java.util.*;
import java.util.logging.*;

class InputOutput extends Probe {
    static void credentials() {
        char[] given = {'p', 'w'};
        java.net.PasswordAuthentication login = new java.net.PasswordAuthentication("ann", given);
        given[0] = 0;
        login.getPassword()[1] = 'x';
        see(login.getUserName() + new String(login.getPassword()));
        seeOutcome(() -> new java.net.PasswordAuthentication(null, null));
        for (String algorithm : new String[] {"AES", "tripledes", null}) {
            for (byte[] bytes : new byte[][] {{1, -2, 3}, {}, null}) {
                seeOutcome(() -> {
                    java.security.Key key = new javax.crypto.spec.SecretKeySpec(bytes, algorithm);
                    key.getEncoded()[1]++;
                    bytes[2]++;
                    return key + key.getAlgorithm() + key.getFormat() + java.util.Arrays.toString(key.getEncoded());
                });
            }
        }
        seeOutcome(() -> new java.net.URISyntaxException("in", "why").getMessage());
        seeOutcome(() -> new java.net.URISyntaxException("in", "why", -2));
    }

    static void readers() throws IOException {
        for (String text : new String[] {"", "a", "a\nb\n", "\r\n\r\rx\n\n", "é1\r"}) {
            BufferedReader lines = new BufferedReader(new InputStreamReader(new ByteArrayInputStream(text.getBytes("UTF-8")), "UTF-8"));
            for (int i = 0; i < 6; i++) see(lines.readLine());
            lines.close();
            seeOutcome(() -> lines.readLine());
            Reader reader = new StringReader(text);
            char[] chars = new char[3];
            see(reader.read() + " " + reader.read(chars) + Arrays.toString(chars) + reader.read());
        }
        InputStream counting = new InputStream() {
            int next;

            public int read() { return next < 5 ? next++ : -1; }
        };
        see(counting.read(new byte[2]) + Arrays.toString(counting.readAllBytes()));
    }

    static void scanners() {
        Scanner scanner = new Scanner(" 12 x 3000000000 1,234\n2.5 true\r\n rest of line\nlast");
        see(scanner.nextInt() + " " + scanner.hasNextInt());
        seeOutcome(() -> scanner.nextInt());
        see(scanner.next() + scanner.hasNextInt() + scanner.nextLong() + scanner.nextInt() + scanner.nextDouble()
                + scanner.nextBoolean());
        while (scanner.hasNextLine()) see(scanner.nextLine());
        seeOutcome(() -> scanner.hasNext() + scanner.next());
        seeOutcome(() -> scanner.nextLine());
        scanner.close();
        seeOutcome(() -> scanner.hasNext());
    }

    static void writers() throws IOException {
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(new BufferedWriter(text));
        writer.print(1.5f);
        writer.println(new char[] {'a'});
        writer.printf("%3d", 7).append('c').append(null).println((Object) null);
        see(text);
        writer.flush();
        see(text);
        writer.close();
        writer.print("late");
        see(text + " " + writer.checkError());

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(bytes, true, "UTF-8");
        stream.println("é" + 1L);
        stream.write(65);
        PrintWriter above = new PrintWriter(stream);
        above.print(true);
        see(bytes.size() + bytes.toString("UTF-8"));
        above.close();
        see(Arrays.toString(bytes.toByteArray()));

        OutputStream buffered = new BufferedOutputStream(bytes, 3);
        for (int count : new int[] {2, 1, 2, 4}) {
            buffered.write(new byte[count]);
            buffered.write(count);
            see(bytes.size());
        }
    }

    static void paths() {
        for (String path : new String[] {"", "/", "a//b/", "/a/b.txt"}) {
            File file = new File(path);
            see(file + file.getName() + file.isAbsolute() + file.hashCode() + new File(path, "c")
                    + file.equals(new File("a/b")));
        }
    }

    static void logging() {
        Logger logger = Logger.getLogger("probe");
        see((logger == Logger.getLogger("probe")) + logger.getName() + logger.isLoggable(Level.INFO)
                + logger.isLoggable(Level.FINE));
        logger.fine(() -> {
            see("not asked");
            return "";
        });
        logger.setLevel(Level.FINE);
        logger.fine(() -> {
            see("asked");
            return "";
        });
        see(logger.getLevel() + " " + Level.WARNING.intValue() + Level.OFF + Level.ALL + Level.FINEST);
    }

    static void properties() {
        System.setProperty("probe.key", "value");
        see(System.getProperty("probe.key") + System.clearProperty("probe.key")
                + System.getProperty("probe.key", "gone"));
        see(System.getenv("PROBE_IS_NOT_SET"));
    }

    static void overriddenWrite() {
        PrintStream out = new PrintStream(new ByteArrayOutputStream()) {
            public void write(byte[] bytes, int offset, int count) { see(new String(bytes, offset, count)); }
        };
        out.println("a");
        out.print(12);
    }
}
