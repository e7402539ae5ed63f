import jakarta.persistence.*;

// A column may go by another name, be read into a second field, or be copied by a statement.
public class SharedColumns {
    @Entity
    static class Account {
        @Id Long id;
        @Column(name = "pw_hash") String password;
        @Column(name = "pw_hash", insertable = false, updatable = false) String mirror;
        @org.hibernate.annotations.Formula("concat(id, pw_hash)") String derived;
        String previous;
        @Column(name = "full_name") String name;
    }

    EntityManager manager;

    void show() {
        manager.createQuery("update Account a set a.previous = a.password, a.name = :password").executeUpdate();
        Account account = manager.find(Account.class, 1L);
        System.out.println(manager.createNativeQuery("select a.pw_hash from account a").getResultList()); // leak
        System.out.println(account.mirror); // leak
        System.out.println(account.derived); // leak
        System.out.println(account.previous); // leak
        System.out.println(account.name); // secure
    }
}
