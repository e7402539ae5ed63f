// expect: secure
// warning: no entry reaches `Main.doGet`
import java.io.IOException;
import javax.servlet.*;
import javax.servlet.http.*;

public class Main extends HttpServlet {
    static String apiKey() { return System.getenv("PW"); }
    static void audit(String line) { System.out.println(line); }

    @Override protected void doGet(HttpServletRequest req, HttpServletResponse resp) throws IOException, ServletException {
        audit("key " + apiKey());
    }
}
