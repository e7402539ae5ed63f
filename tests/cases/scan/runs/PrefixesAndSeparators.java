public class PrefixesAndSeparators {
    public void header(String credentials) {
        if (credentials.startsWith("Basic ")) System.out.println(credentials.substring(6)); // leak
    }

    public void pair(String line) {
        String[] parts = line.split(":", 2);
        String password = parts[1];
        System.out.println(parts[0]); // secure
        System.out.println(password); // leak
    }
}
