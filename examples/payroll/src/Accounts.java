package payroll;

/** Who may log in. The policy makes each password secret, whatever stands here. */
final class Accounts {
    private final Account[] all = {
        new Account("reception", "open sesame", Role.CLERK),
        new Account("finance", "correct horse", Role.MANAGER),
        new Account("helpdesk", "battery staple", Role.ADMINISTRATOR),
    };

    Account find(String user) {
        for (Account account : all) {
            if (account != null && account.belongsTo(user)) {
                return account;
            }
        }
        return null;
    }

    /** All that the policy releases of the passwords. */
    boolean accepts(String user, String attempt) {
        Account account = find(user);
        return account != null && account.accepts(attempt);
    }
}
