package payroll;

/** Writes to standard output, which everyone in operations can read. */
final class AuditLog {
    private long lines;

    void record(Request request, String outcome) {
        lines++;
        System.out.println("audit " + lines + ": " + request + ": " + outcome);
    }
}
