import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Mapper;
import org.apache.ibatis.annotations.Param;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;

// The values of a statement go to its columns, and its keys go nowhere.
public class Updates {
    static class User { String name, note, town; }
    static class Card { String owner, holderNote, label; }
    static class Tag { String text; }

    interface Users extends JpaRepository<User, Long> {
        @Modifying @Query("update User u set u.note = ?1, u.town = ?2 " + "where u.name = ?3")
        void change(String first, String second, String key);
    }

    @Mapper interface Cards {
        @Insert("insert into card(owner, holder_note) values (#{who}, #{what})")
        void open(@Param("who") String first, @Param("what") String second);

        void updateLabel(String label);

        Card find(long id);
    }

    @Mapper interface Tags {
        void insert(String word);

        Tag find(long id);
    }

    static void write(Users users, Cards cards, Tags tags, String user, String password) {
        users.change(password, user, password);
        cards.open(user, password);
        cards.updateLabel(password);
        tags.insert(password);
    }

    static void read(Users users, Cards cards, Tags tags) {
        System.out.println(users.findAll().get(0).note); // leak
        System.out.println(users.findAll().get(0).town); // secure
        System.out.println(users.findAll().get(0).name); // secure
        System.out.println(cards.find(1).holderNote); // leak
        System.out.println(cards.find(1).label); // leak
        System.out.println(cards.find(1).owner); // secure
        System.out.println(tags.find(1).text); // leak
    }
}
