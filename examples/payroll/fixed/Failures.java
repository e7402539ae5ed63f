package payroll;

/** Words a failed login for the audit log. */
final class Failures {
    private Failures() {}

    /** The count of failures follows from what the policy releases. */
    static String describe(Account account, Request request) {
        return "wrong password, " + account.attemptsLeft() + " attempts left";
    }
}
