import javax.servlet.http.Cookie;
import javax.servlet.http.HttpServletRequest;

// A session keeps each attribute from one request to the next, and a cookie keeps its value.
public class ServletSessions {
    static void signIn(HttpServletRequest request) {
        request.getSession().setAttribute("user", request.getParameter("user"));
        request.getSession().setAttribute("login", request.getParameter("password"));
    }

    static void show(HttpServletRequest request) {
        System.out.println(request.getSession().getAttribute("user")); // secure
        System.out.println(request.getSession().getAttribute("login")); // leak
    }

    static void remember(String user, String password) {
        System.out.println(new Cookie("user", user).getValue()); // secure
        System.out.println(new Cookie("login", password).getValue()); // leak
    }
}
