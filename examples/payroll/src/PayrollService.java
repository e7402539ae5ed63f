package payroll;

/**
 * Answers questions about the staff. Replies and the audit log are public; salaries and passwords
 * are not. The policy releases whether a password is right, and a department's average salary.
 */
public final class PayrollService {
    private final Accounts accounts = new Accounts();
    private final Staff staff = new Staff();
    private final AuditLog audit = new AuditLog();

    /** The web layer calls this for each request, with whatever the client has sent. */
    public Reply handle(String user, String password, Action action, String subject) {
        Request request = new Request(user, password, action, subject);
        return accounts.accepts(user, password) ? answer(request) : refuse(request);
    }

    private Reply refuse(Request request) {
        Account account = accounts.find(request.user());
        if (account == null) {
            audit.record(request, "refused: no such user");
        } else {
            account.countFailure();
            audit.record(request, "refused: " + Failures.describe(account, request));
        }
        return Reply.of(Status.UNAUTHORIZED, "wrong user or password");
    }

    private Reply answer(Request request) {
        if (request.action() == null) {
            return Reply.of(Status.BAD_REQUEST, "no such action");
        }
        Account account = accounts.find(request.user());
        if (account.isLocked()) {
            audit.record(request, "refused: locked");
            return Reply.of(Status.LOCKED, "ask an administrator to unlock the account");
        }
        account.unlock();
        if (!account.role().may(request.action())) {
            audit.record(request, "refused: not for a " + account.role());
            return Reply.of(Status.FORBIDDEN, "your role does not allow this");
        }
        Reply reply = perform(request);
        audit.record(request, "answered " + reply.status().code());
        return reply;
    }

    private Reply perform(Request request) {
        return switch (request.action()) {
            case HEADCOUNT -> headcount(request.subject());
            case PHONE -> phone(request.subject());
            case AVERAGE_SALARY -> averageSalary(request.subject());
            case UNLOCK -> unlock(request.subject());
        };
    }

    private Reply headcount(String department) {
        return Reply.of(Status.OK, staff.headcount(department) + " in " + department);
    }

    private Reply phone(String name) {
        Employee employee = staff.find(name);
        if (employee == null) {
            return Reply.of(Status.NOT_FOUND, "nobody is called " + name);
        }
        return Reply.of(Status.OK, employee.card());
    }

    private Reply averageSalary(String department) {
        long average = staff.averageSalary(department);
        if (average == 0) {
            return Reply.of(Status.FORBIDDEN, "the department is too small for an average");
        }
        return Reply.of(Status.OK, "average salary: " + average);
    }

    private Reply unlock(String user) {
        Account account = accounts.find(user);
        if (account == null) {
            return Reply.of(Status.NOT_FOUND, "there is no account " + user);
        }
        account.unlock();
        return Reply.of(Status.OK, "unlocked " + user);
    }
}
