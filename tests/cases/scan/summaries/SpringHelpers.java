import java.util.Locale;
import java.util.Optional;
import javax.servlet.http.HttpSession;
import org.springframework.context.MessageSource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.http.HttpHeaders;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.web.servlet.i18n.SessionLocaleResolver;
import tech.jhipster.web.util.ResponseUtil;

// These keep nothing from one call to the next, or keep it by key.
public class SpringHelpers {
    record Account(String name, String password) {}

    static void texts(MessageSource messages, ResourceLoader loader, String user, String password) {
        System.out.println(messages.getMessage("hello", new Object[] {password}, Locale.ROOT)); // leak
        System.out.println(messages.getMessage("hello", new Object[] {user}, Locale.ROOT)); // secure
        System.out.println(loader.getResource(password)); // leak
        System.out.println(loader.getResource(user)); // secure
    }

    static void headers(String user, String password) {
        HttpHeaders headers = new HttpHeaders();
        headers.add("X-User", user);
        headers.add("X-Word", password);
        System.out.println(headers.getFirst("X-User")); // secure
        System.out.println(headers.getFirst("x-word")); // leak
        System.out.println(headers); // leak
    }

    static void send(KafkaTemplate<String, String> kafka, String user, String password) {
        System.out.println(kafka.send("words", password)); // leak
        System.out.println(kafka.send("users", user)); // secure
    }

    static void rows(NamedParameterJdbcTemplate jdbc, RowMapper<Account> mapper, String password) {
        MapSqlParameterSource values = new MapSqlParameterSource().addValue("a", 1).addValue("b", password);
        System.out.println(values.getValue("a")); // secure
        System.out.println(values.getValue("b")); // leak
        System.out.println(jdbc.query("q", values, mapper).size()); // secure
    }

    static void session(HttpSession session, String password) {
        session.setAttribute("word", password);
        System.out.println(session.getAttribute(SessionLocaleResolver.LOCALE_SESSION_ATTRIBUTE_NAME)); // secure
        System.out.println(session.getAttribute(com.acme.Names.WORD)); // leak
    }

    static void wrap(String user, String password) {
        Account account = (Account) ResponseUtil.wrapOrNotFound(Optional.of(new Account(user, password))).getBody();
        System.out.println(ResponseUtil.wrapOrNotFound(Optional.of(user))); // secure
        System.out.println(ResponseUtil.wrapOrNotFound(Optional.of(account))); // leak
    }
}
