import com.acme.Batch;
import com.acme.Mailbox;
import com.acme.Server;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;

// A value whose type only a library knows may be an object of the project.
public class UnknownTypes {
    private static class Draft { String title, body; }
    private static class Note { String title, text; }
    private static class Form { String label, input; }

    static void lambda(String user, String password) {
        Draft draft = new Draft();
        draft.title = user;
        ImmutableList.of(draft).forEach(it -> it.body = password);
        System.out.println(draft.title); // secure
        System.out.println(draft.body); // leak
    }

    static void local(String user, String password) {
        Note note = new Note();
        note.title = user;
        var only = Iterables.getOnlyElement(List.of(note));
        only.text = password;
        System.out.println(note.title); // secure
        System.out.println(note.text); // leak
    }

    static void loop(String user, String password) {
        Form form = new Form();
        form.label = user;
        for (var each : Batch.of(form)) {
            each.input = password;
        }
        System.out.println(form.label); // secure
        System.out.println(form.input); // leak
    }

    static void getter(Mailbox mailbox) {
        Server server = new Server();
        System.out.println(Optional.ofNullable(server.getHost()).orElse("")); // secure
        System.out.println(Optional.ofNullable(mailbox.getPassword()).orElse("")); // leak
    }

    static void reference(List<Mailbox> mailboxes) {
        System.out.println(mailboxes.stream().map(Mailbox::getHost).toList()); // secure
        System.out.println(mailboxes.stream().map(Mailbox::getPassword).toList()); // leak
    }
}
