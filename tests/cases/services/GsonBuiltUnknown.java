// expect: unknown
// options: --policy support/user-to-console.xml --entry App.run
// No witness takes this mapper to be plain, neither as the builder's answer nor in an arbitrary state.
import com.google.gson.*;
import com.google.gson.annotations.Expose;

class App {
    static class User {
        @Expose private String name;
        private String password;
    }

    private static final Gson GSON = new GsonBuilder().excludeFieldsWithoutExposeAnnotation().create();

    static void run(User user) { System.out.println(GSON.toJson(user)); }
}
