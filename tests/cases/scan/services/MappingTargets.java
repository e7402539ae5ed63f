import org.mapstruct.Mapper;
import org.mapstruct.MappingTarget;

// A generated mapper fills its target.
public class MappingTargets {
    static class Form { String note; }
    static class Row { String note; }

    @Mapper interface Rows { void update(Form form, @MappingTarget Row row); }

    static void copy(Rows rows, String password) {
        Form form = new Form();
        form.note = password;
        Row changed = new Row(), other = new Row();
        rows.update(form, changed);
        System.out.println(changed.note); // leak
        System.out.println(other.note); // secure
    }
}
