import org.mapstruct.Mapper;

// A generated mapper runs the constructor of what it makes, and the helpers that it names.
public class MapperTargets {
    record Source(String text, String name) {}

    record Copy(String text) {
        Copy { System.out.println(text); } // leak
    }

    record Named(String name) {
        Named { System.out.println(name); } // secure
    }

    static class Helper {
        String trim(String text) {
            System.out.println(text); // leak
            return text;
        }
    }

    @Mapper interface Plain {
        Copy copy(Source source);

        Named name(Source source);
    }

    record Other(String text) {}

    @Mapper(uses = Helper.class) interface Helped { Other copy(Other source); }

    static void run(Plain plain, String user, String password) {
        plain.copy(new Source(password, user));
        plain.name(new Source(password, user));
    }

    static void help(Helped helped, String password) { helped.copy(new Other(password)); }
}
