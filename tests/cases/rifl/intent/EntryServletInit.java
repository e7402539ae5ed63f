// expect: secure
// options: --entry Main.doGet
// warning: no entry reaches `Main.init`
import java.io.IOException;
import javax.servlet.*;
import javax.servlet.http.*;

public class Main extends HttpServlet {
    private String key;
    @Override public void init() { key = System.getenv("PW"); }

    @Override protected void doGet(HttpServletRequest req, HttpServletResponse resp) throws IOException, ServletException {
        resp.getWriter().println("key " + key);
    }
}
