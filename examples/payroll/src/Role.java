package payroll;

enum Role {
    CLERK,
    MANAGER,
    ADMINISTRATOR;

    boolean may(Action action) {
        return switch (action) {
            case HEADCOUNT, PHONE -> true;
            case AVERAGE_SALARY -> this == MANAGER;
            case UNLOCK -> this == ADMINISTRATOR;
        };
    }
}
