package samples;

import fixtures.*;
import java.net.*;
import java.net.http.*;
import java.nio.channels.*;
import java.util.*;
import javax.naming.*;
import javax.naming.directory.*;
import javax.net.*;
import org.springframework.web.client.*;

/** Sockets and HTTP clients. Each host and port is that of a server in `Servers`. */
class Network {
    @Only("Socket(Factory)?\\.(new|createSocket)|InetAddress\\.get(All)?ByName|InetSocketAddress.new|Bootstrap.(bind|connect)") static String host(String s) { return Choice.of(s, "127.0.0.1", "localhost"); }
    @Only("InetAddress\\.get(All)?ByName") static String malformedHost(String s) { return "[" + s; }
    @Only("Socket(Factory)?\\.(new|createSocket)|Socket.connect\\(InetAddress|Bootstrap.connect") static int port(String s) throws Exception { return Servers.port(s); }
    static InetAddress loopback(String s) throws Exception { return InetAddress.getByAddress(Choice.of(s, "127.0.0.1", "localhost"), new byte[] {127, 0, 0, 1}); }
    static InetSocketAddress address(String s) throws Exception { return Servers.address(s); }
    @Only("Datagram") static InetSocketAddress datagramAddress(String s) throws Exception { return Servers.datagramAddress(); }
    static Socket socket(String s) throws Exception { return new Socket("127.0.0.1", Servers.port(s)); }
    @For("\\.Socket.connect") static Socket unconnected(String s) { return new Socket(); }
    static ServerSocket listener(String s) throws Exception { return Servers.listener(); }
    static SocketChannel channel(String s) throws Exception { return SocketChannel.open(Servers.address(s)); }
    static SocketFactory sockets(String s) { return SocketFactory.getDefault(); }
    static DatagramSocket datagrams(String s) throws Exception { return Servers.datagrams(); }
    static DatagramPacket packet(String s) { return new DatagramPacket((s + "0123456789abcdefghijklmnopqrst").getBytes(), s.length()); }
    static Selector selector(String s) throws Exception { return Selector.open().wakeup(); }
    static PasswordAuthentication login(String s) { return new PasswordAuthentication("12", s.toCharArray()); }

    static URL url(String s) throws Exception { return new URL(Servers.http() + Choice.word(s)); }
    @For("URL.new\\(String\\)") static String urlText(String s) throws Exception { return Servers.http() + Choice.word(s); }
    @Only("HttpRequest|RestTemplate|URI.toURL") static URI httpUri(String s) throws Exception { return new URI(Servers.http() + Choice.word(s)); }
    @Only("RestTemplate") static String foundPage(String s) throws Exception { return Servers.http() + Choice.word(s); }
    @Only("RestTemplate") static String missingPage(String s) throws Exception { return Servers.http() + "missing/" + Choice.word(s); }
    static HttpURLConnection connection(String s) throws Exception { HttpURLConnection open = (HttpURLConnection) new URL(Servers.http() + Choice.word(s)).openConnection(); return open; }
    @For("getOutputStream") static HttpURLConnection posting(String s) throws Exception { HttpURLConnection open = (HttpURLConnection) new URL(Servers.http() + Choice.word(s)).openConnection(); open.setDoOutput(true); return open; }
    @For("setRequestMethod") static String verb(String s) { return Choice.of(s, "GET", "DELETE"); }
    static HttpClient client(String s) { return Clients.jdk(); }
    static HttpRequest.Builder requestBuilder(String s) throws Exception { return HttpRequest.newBuilder(new URI(Servers.http() + Choice.word(s))); }
    static HttpRequest request(String s) throws Exception { return HttpRequest.newBuilder(new URI(Servers.http() + Choice.word(s))).build(); }
    static HttpRequest post(String s) throws Exception { return HttpRequest.newBuilder(new URI(Servers.http())).header("12", s).POST(HttpRequest.BodyPublishers.ofString(s)).build(); }
    static HttpRequest.BodyPublisher body(String s) { return HttpRequest.BodyPublishers.ofString(s); }
    static HttpResponse.BodyHandler bodyHandler(String s) { return HttpResponse.BodyHandlers.replacing(s); }
    static HttpResponse response(String s) throws Exception { return Clients.jdk().send(HttpRequest.newBuilder(new URI(Servers.http())).header("12", s).build(), HttpResponse.BodyHandlers.ofString()); }
    static HttpClient.Version version(String s) { return Choice.of(s, HttpClient.Version.HTTP_1_1, HttpClient.Version.HTTP_2); }
    static RestTemplate rest(String s) { return Clients.spring(); }
    static org.apache.http.impl.client.CloseableHttpClient apache(String s) { return org.apache.http.impl.client.HttpClients.createMinimal(Clients.apacheConnections()); }
    static org.apache.http.client.methods.HttpGet apacheRequest(String s) throws Exception { return new org.apache.http.client.methods.HttpGet(Servers.http() + Choice.word(s)); }
    static org.apache.http.auth.UsernamePasswordCredentials apacheLogin(String s) { return new org.apache.http.auth.UsernamePasswordCredentials("12", s); }
    static org.apache.http.auth.AuthScope scope(String s) { return new org.apache.http.auth.AuthScope(null, -1, s); }
    static org.apache.http.impl.client.BasicCredentialsProvider logins(String s) { org.apache.http.impl.client.BasicCredentialsProvider all = new org.apache.http.impl.client.BasicCredentialsProvider(); all.setCredentials(org.apache.http.auth.AuthScope.ANY, new org.apache.http.auth.UsernamePasswordCredentials(s, s)); return all; }
    static okhttp3.OkHttpClient okHttp(String s) { return Clients.okHttp(); }
    static okhttp3.Request okRequest(String s) throws Exception { return new okhttp3.Request.Builder().url(Servers.http() + Choice.word(s)).build(); }
    static okhttp3.Call okCall(String s) throws Exception { okhttp3.OkHttpClient client = Clients.okHttp(); return client.newCall(new okhttp3.Request.Builder().url(Servers.http() + Choice.word(s)).build()); }
    static okhttp3.Response okResponse(String s) throws Exception { okhttp3.OkHttpClient client = Clients.okHttp(); return client.newCall(new okhttp3.Request.Builder().url(Servers.http() + Choice.word(s)).build()).execute(); }

    static InitialDirContext directory(String s) throws Exception { Hashtable settings = new Hashtable(); settings.put(Context.INITIAL_CONTEXT_FACTORY, "com.sun.jndi.ldap.LdapCtxFactory"); settings.put(Context.PROVIDER_URL, Servers.ldap()); settings.put(Context.SECURITY_PRINCIPAL, "cn=a"); settings.put(Context.SECURITY_CREDENTIALS, s); return new InitialDirContext(settings); }
    @For("Context.(lookup|search)") static String entryName(String s) { return "cn=" + Choice.word(s); }
    static SearchControls controls(String s) { return new SearchControls(); }
    static NamingEnumeration attributes(String s) { return new BasicAttributes("a", s).getAll(); }
    @For("patchForObject") static RestTemplate patching(String s) { return new RestTemplate(new org.springframework.http.client.HttpComponentsClientHttpRequestFactory(org.apache.http.impl.client.HttpClients.createMinimal(Clients.apacheConnections()))); }
    static SocketOption option(String s) { return StandardSocketOptions.SO_RCVBUF; }
    @For("setOption") static Integer optionValue(String s) { return s.length() * 1024; }

    static Object see(PasswordAuthentication it) { return Arrays.toString(it.getPassword()); }
    static Object see(DatagramPacket it) { return Arrays.toString(it.getData()); }
    static Object see(HttpURLConnection it) { return it.getRequestProperty("12"); }
    static Object see(HttpRequest.Builder it) { return it.build(); }
    static Object seeHeaders(HttpRequest.Builder it) { return it.build().headers().map(); }
    static Object see(HttpRequest.BodyPublisher it) { return it.contentLength(); }
    static Object see(HttpResponse it) { return it.body(); }
    static Object seeRequest(HttpResponse it) { return it.request().headers().map(); }
    static Object seeText(HttpResponse it) { return it.toString(); }
    static Object see(Context it) throws Exception { return it.getEnvironment(); }

    @Runs("SelectableChannel register; SelectionKey attach attachment *") static Object attached(String s) throws Exception { Selector all = Selector.open(); SocketChannel open = SocketChannel.open(); SelectionKey key = open.configureBlocking(false).register(all, 0, s); key.attach(key.attachment()); key.interestOps(); open.close(); all.close(); return key.attachment(); }
    @Runs("Socket bind") static Object boundSocket(String s) throws Exception { ServerSocket server = new ServerSocket(); Fence.listening(() -> { server.bind(Servers.anyPort(), s.length()); return null; }); server.close(); return server.isBound(); }
    @Runs("ServerSocketFactory createServerSocket") static Object served(String s) throws Exception { ServerSocket server = Fence.listening(() -> ServerSocketFactory.getDefault().createServerSocket(0, s.length(), InetAddress.getLoopbackAddress())); boolean isBound = server.isBound(); server.close(); return isBound; }
    @Runs("Context reconnect") static Object reconnected(String s) throws Exception { Hashtable settings = new Hashtable(); settings.put(Context.INITIAL_CONTEXT_FACTORY, "com.sun.jndi.ldap.LdapCtxFactory"); settings.put(Context.PROVIDER_URL, Servers.ldap()); javax.naming.ldap.LdapContext open = new javax.naming.ldap.InitialLdapContext(settings, null); open.addToEnvironment(Context.SECURITY_PRINCIPAL, s); open.reconnect(null); Object seen = open.getEnvironment(); open.close(); return seen; }
}
