import org.springframework.data.jpa.repository.JpaRepository;

class Projections {
    static class Account {
        String note;
        String name;
    }

    interface NoteOnly {
        String getNote();
    }

    interface NameOnly {
        String getName();
    }

    interface Accounts extends JpaRepository<Account, Long> {
        NoteOnly findNoteById(Long id);

        NameOnly findNameById(Long id);
    }

    private final Accounts accounts;

    Projections(Accounts accounts) {
        this.accounts = accounts;
    }

    void open(String user, String password) {
        Account account = new Account();
        account.name = user;
        account.note = password;
        accounts.save(account);
    }

    void show(Long id) {
        System.out.println(accounts.findNoteById(id).getNote()); // leak
        System.out.println(accounts.findNameById(id).getName()); // secure
        System.out.println(accounts.findNoteById(id)); // leak
        System.out.println(accounts.findNameById(id)); // secure
    }
}
