package payroll;

final class Employee {
    private final String name;
    private final String department;
    private final int extension;
    private long salary;

    Employee(String name, String department, int extension, long salary) {
        this.name = name;
        this.department = department;
        this.extension = extension;
        this.salary = salary;
    }

    boolean isCalled(String other) {
        return other != null && other.equals(name);
    }

    boolean worksIn(String other) {
        return other != null && other.equals(department);
    }

    long salary() {
        return salary;
    }

    void raise(int percent) {
        salary += salary * percent / 100;
    }

    /** The entry in the phone book. It comes from an object that also holds a secret. */
    String card() {
        return name + ", " + department + ", extension " + extension;
    }
}
