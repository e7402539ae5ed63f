package payroll;

public record Reply(Status status, String body) {
    static Reply of(Status status, String text) {
        return new Reply(status, status.isSuccess() ? text : "error: " + text);
    }
}
