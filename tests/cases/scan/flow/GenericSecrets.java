// A place with a secret's name may hold text under a wider type.
public class GenericSecrets {
    static class Holder<T, N extends Number> {
        T apiKey;
        N secret;
    }

    static void held(Holder<String, Integer> holder) {
        System.out.println(holder.apiKey); // leak
        System.out.println(holder.secret); // secure
    }

    static <T extends Comparable<T> & CharSequence> void bounded(T pwd) {
        System.out.println(pwd); // leak
    }

    static void inferred(boolean isSet) {
        var pwd = isSet ? System.getenv("X") : new StringBuilder();
        System.out.println(pwd); // leak
    }
}
