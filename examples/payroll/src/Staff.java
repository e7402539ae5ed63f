package payroll;

/** Who works here. The policy makes each salary secret, whatever stands here. */
final class Staff {
    /** An average of fewer salaries says too much about each. */
    private static final int SMALLEST_GROUP = 3;

    /** A desk that is free holds null. */
    private final Employee[] desks = {
        new Employee("E1", "sales", 201, 48_000),
        new Employee("E2", "sales", 202, 52_500),
        new Employee("E3", "sales", 203, 61_000),
        new Employee("E4", "legal", 301, 88_000),
        null,
    };

    Employee find(String name) {
        for (Employee employee : desks) {
            if (employee != null && employee.isCalled(name)) {
                return employee;
            }
        }
        return null;
    }

    int headcount(String department) {
        int count = 0;
        for (Employee employee : desks) {
            if (employee != null && employee.worksIn(department)) {
                count++;
            }
        }
        return count;
    }

    /** All that the policy releases of the salaries. It is 0 for a small department. */
    long averageSalary(String department) {
        int count = headcount(department);
        if (count < SMALLEST_GROUP) {
            return 0;
        }
        long total = 0;
        for (Employee employee : desks) {
            if (employee != null && employee.worksIn(department)) {
                total += employee.salary();
            }
        }
        return (long) ((double) total / count);
    }

    void hire(Employee employee) {
        for (int desk = 0; desk < desks.length; desk++) {
            if (desks[desk] == null) {
                desks[desk] = employee;
                return;
            }
        }
        throw new IllegalStateException("no desk is free");
    }
}
