// expect: secure
// options: --policy support/secret-to-out.xml --entry App.main
// `getLastModified` runs, but writes no secret.
import javax.servlet.http.*;

class App extends HttpServlet {
    static String secret() { return System.getProperty("secret"); }
    static void out(String line) {}

    protected long getLastModified(HttpServletRequest request) {
        out("checking " + "today");
        return -1;
    }

    static void main(HttpServletRequest request, HttpServletResponse response) throws Exception {
        new App().service(request, response);
    }
}
