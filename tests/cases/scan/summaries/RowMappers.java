import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;

class RowMappers {
    void rows(JdbcTemplate jdbc) {
        for (String[] row : jdbc.query("select", (rows, n) -> new String[] {rows.getString("name")})) {
            System.out.println(row[0]); // secure
        }
        for (String text : jdbc.query("select", (rows, n) -> rows.getString("name") + rows.getString("api_key"))) {
            System.out.println(text); // leak
        }
    }

    void counts(String password) {
        System.out.println(Stream.of(password).count()); // secure
        System.out.println(Stream.of(password.split(",")).count()); // leak
    }
}
