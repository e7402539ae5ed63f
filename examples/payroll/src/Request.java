package payroll;

/**
 * One request.
 *
 * @param password what the user typed
 * @param subject the department, employee or account that the action is about
 */
public record Request(String user, String password, Action action, String subject) {
    /** Leaves out the password. */
    @Override
    public String toString() {
        return user + " " + action + " " + subject;
    }
}
