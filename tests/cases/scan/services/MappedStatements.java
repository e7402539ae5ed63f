import java.util.Map;
import org.apache.ibatis.annotations.*;

// MyBatis takes parameters from an object's properties, and fills any class by the names of the columns.
public class MappedStatements {
    static class User { String name, password, note, town, mapped; }
    static class Brief { String name, note; }
    record Text(String text) {}

    static class Statements {
        public static String find(String key) {
            System.out.println(key); // leak
            return "select 1";
        }
    }

    @Mapper interface Users {
        @Insert("<script>insert into users (name, note, town) values (#{name}, #{password}, #{town})</script>") void add(User user);
        @Select("select * from users") @Results(@Result(property = "mapped", column = "password")) User all();
        @Select("select name, note from users") Brief brief();
        @Select("select password as name from users") Brief renamed();
        @Select("select password from users") Text positional();
        @Select("select town from users") String town();
        @Select("select ${column} from users") String any(String column);
        @Select("select * from users") @MapKey("password") Map<String, User> keyed();
        @SelectProvider(type = Statements.class, method = "find") int provided(String key);
    }

    static void run(Users users, User user, String apiKey) {
        users.add(user);
        users.provided(apiKey);
        System.out.println(users.all().note); // leak
        System.out.println(users.all().mapped); // leak
        System.out.println(users.all().town); // secure
        System.out.println(users.brief().note); // leak
        System.out.println(users.brief().name); // secure
        System.out.println(users.renamed().name); // leak
        System.out.println(users.positional().text()); // leak
        System.out.println(users.town()); // secure
        System.out.println(users.any("name")); // leak
        System.out.println(users.keyed().keySet()); // leak
    }
}
