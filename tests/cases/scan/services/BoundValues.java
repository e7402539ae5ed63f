import jakarta.persistence.*;

// The parameters of an update go to the columns that it gives them, and its keys go nowhere.
public class BoundValues {
    @Entity
    @NamedQuery(name = "keep", query = "update Account a set a.previous = a.password")
    static class Account {
        @Id Long id;
        String password, previous, note, title, inserted, name;
    }

    static void write(EntityManager manager, String user, String apiKey) {
        manager.createQuery("update Account a set a.note = :note, a.title = :title where a.name = :key")
            .setParameter("note", apiKey).setParameter("title", user).setParameter("key", apiKey).executeUpdate();
        manager.createNativeQuery("insert into account (id, inserted) values (1, ?)").setParameter(1, apiKey).executeUpdate();
        manager.createNamedQuery("find").setParameter("key", apiKey).getResultList();
    }

    static void read(EntityManager manager) {
        Account account = manager.find(Account.class, 1L);
        System.out.println(account.note); // leak
        System.out.println(account.inserted); // leak
        System.out.println(account.previous); // leak
        System.out.println(account.title); // secure
        System.out.println(account.name); // secure
    }
}
