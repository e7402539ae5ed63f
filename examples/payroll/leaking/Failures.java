package payroll;

/** Words a failed login for the audit log. */
final class Failures {
    private Failures() {}

    /** Only constants reach the log, but which of them does tells the length of the password. */
    static String describe(Account account, Request request) {
        if (account.resembles(request.password())) {
            return "probably a typing error";
        }
        return "wrong password";
    }
}
