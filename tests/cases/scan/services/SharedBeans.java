import com.acme.Board;
import com.acme.Shelf;
import com.acme.Vault;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Service;

// All who ask for a library's class may get the same object.
public class SharedBeans {
    @Bean Vault vault(String password) { return new Vault(password); }

    static class Writer {
        @Autowired Shelf shelf;
        @Autowired Board board;

        void write(String user, String password) {
            shelf.put(password);
            board.put(user);
        }
    }

    @Service static class Reader {
        private final Shelf shelf;
        @Autowired Board board;
        @Autowired Vault vault;

        Reader(Shelf shelf) { this.shelf = shelf; }

        void read(ApplicationContext context) {
            System.out.println(shelf.take()); // leak
            System.out.println(board.take()); // secure
            System.out.println(vault.open()); // leak
            Shelf found = context.getBean(Shelf.class);
            System.out.println(found.take()); // leak
            System.out.println(new Shelf().take()); // secure
        }
    }
}
