// expect: secure
// options: --entry Main.doGet
// warning: the program calls `javax.servlet
import java.io.IOException;
import javax.servlet.*;
import javax.servlet.http.*;

public class Main extends HttpServlet {

    @Override protected void doGet(HttpServletRequest req, HttpServletResponse resp) throws IOException, ServletException {
        System.out.println(req.getParameter("password"));
    }
}
