import java.util.*;

/** Code that is run with two secrets, and that can be written out for a scan. */
interface Probe {
    /** For patterns and messages. */
    String name();

    /** Those that a scan applies to it. */
    List<Summaries.Entry> summaries();

    /** Probes of one kind are the same to a scan. */
    Object kind();

    /** False if none of its operands can hold a secret. */
    boolean hasSecret();

    Run run(String secret);

    /** The statements that make the operands, with an expression in the secret's place. */
    String preparation(String secret);

    String expression();

    Class<?> result();

    /** What could be seen afterwards. `failure` is null if it returned. */
    record Run(Map<Sight, String> seen, Throwable failure) {}

    /** A sample or a scenario has thrown. */
    class Broken extends RuntimeException {
        Broken(Snippet snippet, Throwable cause) { super("`" + snippet + "` fails with " + cause.toString().lines().findFirst().orElse(""), cause); }
    }
}
