import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import java.util.List;
import org.springframework.jdbc.core.*;

// A library makes objects of the classes that a mapper or a type token names.
public class MadeObjects {
    static class Token {
        String name, accessToken;

        @Override public String toString() { return accessToken; }
    }

    static class Town { String name; }

    static void query(JdbcTemplate jdbc) {
        System.out.println(jdbc.query("q", new BeanPropertyRowMapper<>(Token.class))); // leak
        System.out.println(jdbc.query("q", new BeanPropertyRowMapper<>(Town.class))); // secure
    }

    static void parse(Gson gson, ObjectMapper mapper, String text) throws Exception {
        Object all = gson.fromJson(text, new TypeToken<List<Token>>() {}.getType());
        System.out.println(all); // leak
        System.out.println(mapper.readValue(text, Token[].class)[0]); // leak
        System.out.println(mapper.readValue(text, Town[].class)[0]); // secure
    }
}
