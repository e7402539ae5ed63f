package payroll;

final class Account {
    private static final int MOST_FAILURES = 5;

    private final String user;
    private final String password;
    private final Role role;
    private int failures;

    Account(String user, String password, Role role) {
        this.user = user;
        this.password = password;
        this.role = role;
    }

    boolean belongsTo(String name) {
        return name != null && name.equals(user);
    }

    Role role() {
        return role;
    }

    boolean accepts(String attempt) {
        return attempt != null && attempt.equals(password);
    }

    /** Whether an attempt looks like a slip of the finger. */
    boolean resembles(String attempt) {
        return attempt != null && password != null && attempt.length() == password.length();
    }

    int attemptsLeft() {
        return MOST_FAILURES - failures;
    }

    boolean isLocked() {
        return attemptsLeft() <= 0;
    }

    void countFailure() {
        failures++;
    }

    void unlock() {
        failures = 0;
    }
}
