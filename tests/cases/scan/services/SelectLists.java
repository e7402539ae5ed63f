import jakarta.persistence.*;
import java.util.List;

// What a query gives may have another name than its column.
public class SelectLists {
    @Entity
    static class Account {
        @Id Long id;
        String name, note;
        @ElementCollection List<String> tags;
    }

    static class Row {
        Row(String text) { System.out.println(text); } // leak
    }

    static class Name {
        Name(String text) { System.out.println(text); } // secure
    }

    static void save(EntityManager rows, Account account, String apiKey) {
        account.note = apiKey;
        account.tags.add(apiKey);
        rows.persist(account);
    }

    static void read(EntityManager rows) {
        System.out.println(rows.createNativeQuery("select name from account union select note from account").getResultList()); // leak
        System.out.println(rows.createNativeQuery("select name from (select note as name from account) a").getResultList()); // leak
        System.out.println(rows.createQuery("select name from Account a join a.tags name").getResultList()); // leak
        System.out.println(rows.createNativeQuery("select 'from', note from account").getResultList()); // leak
        System.out.println(rows.createNativeQuery("select pwd from legacy").getResultList()); // leak
        System.out.println(rows.createQuery("select upper(a.name) from Account a where a.note = 'x'").getResultList()); // secure
        rows.createQuery("select new SelectLists.Row(a.note) from Account a").getResultList();
        rows.createQuery("select new SelectLists.Name(a.name) from Account a").getResultList();
    }
}
