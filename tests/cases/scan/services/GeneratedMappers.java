import java.util.List;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;

// A generated mapper copies the properties that both classes have, and those that it is told to.
public class GeneratedMappers {
    static class User { String name, password; }
    static class Order { User user; String note; }
    record UserView(String name) {}
    record Renamed(String word) {}
    record OrderView(UserView user) {}
    record WholeOrder(Object user) {}
    record Noted(String note) {}

    @Mapper(componentModel = "spring") interface Views {
        UserView of(User user);
        List<UserView> all(List<User> users);
        OrderView of(Order order);
        WholeOrder whole(Order order);
        Noted noted(Order order);
    }

    @Mapper interface Renaming {
        @Mapping(source = "order.user.password", target = "word") Renamed of(Order order);
    }

    @Mapper interface Computing {
        @Mapping(target = "name", expression = "java(user.password)") UserView of(User user);
    }

    static void show(Views views, Renaming renaming, Computing computing, User user, String password) {
        Order order = new Order();
        order.user = user;
        order.note = password;
        System.out.println(views.of(user).name()); // secure
        System.out.println(views.all(List.of(user)).get(0).name()); // secure
        System.out.println(views.of(order).user().name()); // secure
        System.out.println(((User) views.whole(order).user()).password); // leak
        System.out.println(views.noted(order).note()); // leak
        System.out.println(renaming.of(order).word()); // leak
        System.out.println(computing.of(user).name()); // leak
    }
}
