import java.io.PrintStream;
import org.apache.commons.beanutils.BeanUtilsBean;

// Reflection may print, and may set a property of a bean inside another.
public class ReflectedWrites {
    public static class Address {
        private String city;

        public void setCity(String city) { this.city = city; }
    }

    public static class Person {
        private final Address address = new Address();

        public Address getAddress() { return address; }
    }

    static void print(String user, String password) throws Exception {
        PrintStream.class.getMethod("println", String.class).invoke(System.out, password); // leak
        PrintStream.class.getMethod("println", String.class).invoke(System.out, user); // secure
    }

    static void set(String user, String password) throws Exception {
        Person first = new Person();
        Address second = new Address();
        BeanUtilsBean.getInstance().setProperty(first, "address.city", password);
        BeanUtilsBean.getInstance().setProperty(second, "city", user);
        System.out.println(first.address.city); // leak
        System.out.println(second.city); // secure
    }
}
