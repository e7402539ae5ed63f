import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.http.HttpRequest;

class JdkRequests {
    void request(URI address, String apiKey) {
        HttpRequest request = HttpRequest.newBuilder(address).header("X-Key", apiKey).GET().build();
        System.out.println(request.method() + " " + request.uri()); // secure
        System.out.println(request.headers().map()); // leak
        HttpRequest open = HttpRequest.newBuilder(URI.create("http://host/?k=" + apiKey)).build();
        System.out.println(open.uri()); // leak
    }

    void connection(URL address, String apiKey) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) address.openConnection();
        connection.setRequestProperty("X-Key", apiKey);
        System.out.println(connection.getResponseCode()); // secure
    }

    void echo(URL address, String apiKey) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) address.openConnection();
        connection.setRequestProperty("X-Key", apiKey);
        System.out.println(connection.getRequestProperty("X-Key")); // leak
    }

    void quoted(String host, String apiKey) {
        try {
            new URL("http://" + host + "/" + apiKey).openConnection().getInputStream();
        } catch (IOException failure) {
            System.out.println(failure.getMessage()); // leak
        }
    }
}
