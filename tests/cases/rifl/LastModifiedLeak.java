// expect: leak
// options: --policy support/secret-to-out.xml --entry App.main
// `service` asks `getLastModified` before it calls `doGet`.
import javax.servlet.http.*;

class App extends HttpServlet {
    static String secret() { return System.getProperty("secret"); }
    static void out(String line) {}

    protected long getLastModified(HttpServletRequest request) {
        out("checking " + secret());
        return -1;
    }

    static void main(HttpServletRequest request, HttpServletResponse response) throws Exception {
        new App().service(request, response);
    }
}
