package payroll;

public enum Action {
    /** How many people work in a department. */
    HEADCOUNT,
    /** An employee's entry in the phone book. */
    PHONE,
    /** What a department earns on average. */
    AVERAGE_SALARY,
    /** Lets a locked account log in again. */
    UNLOCK
}
