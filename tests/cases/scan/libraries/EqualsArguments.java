import java.util.List;
import java.util.Objects;

// The library gives the project's `equals` the value that it compares with.
public class EqualsArguments {
    static void contains(String user, String password) {
        List.of(password).contains(new Object() {
            @Override public boolean equals(Object other) {
                System.out.println("comparing for " + user); // secure
                System.out.println("comparing with " + other); // leak
                return false;
            }
        });
    }

    static void same(String user, String password) {
        Objects.equals(new Object() {
            @Override public boolean equals(Object other) {
                System.out.println("comparing with " + other); // leak
                return false;
            }
        }, password);
        Objects.equals(new Object() {
            @Override public boolean equals(Object other) {
                System.out.println("comparing with " + other); // secure
                return false;
            }
        }, user);
    }
}
