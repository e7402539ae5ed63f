import java.util.List;

// A caller may give one object for two parameters.
public class AliasedParameters {
    public static void builders(StringBuilder request, StringBuilder trace, String password) {
        StringBuilder own = new StringBuilder("sent");
        request.append(password);
        System.out.println(trace); // leak
        System.out.println(own); // secure
    }

    public static void arrays(String[] command, String[] shown, String password) {
        String[] own = {"sync"};
        command[0] = password;
        System.out.println(shown[0]); // leak
        System.out.println(own[0]); // secure
    }

    public static void lists(List<String> command, List<String> shown, String user, String password) {
        command.add(password);
        System.out.println(shown); // leak
        System.out.println(List.of(user)); // secure
    }
}
