import jakarta.persistence.*;

// A statement that is no constant may write any column, and one that is not plain may give any.
public class UnreadStatements {
    @Entity
    static class Account {
        @Id Long id;
        String note;
    }

    static void write(EntityManager manager, String apiKey) {
        manager.createQuery("update Account a set a.note = '" + apiKey + "'").executeUpdate();
    }

    static void read(EntityManager manager) {
        System.out.println(manager.find(Account.class, 1L).note); // leak
        System.out.println(manager.createQuery("select count(a) from Account a").getSingleResult()); // secure
    }
}
