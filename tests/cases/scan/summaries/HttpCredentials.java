import org.apache.http.auth.UsernamePasswordCredentials;

class HttpCredentials {
    void login(String user, String password) {
        UsernamePasswordCredentials login = new UsernamePasswordCredentials(user, password);
        System.out.println(login.getUserName()); // secure
        System.out.println(login.getPassword()); // leak
    }
}
