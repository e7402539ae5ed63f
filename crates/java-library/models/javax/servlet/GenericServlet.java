package javax.servlet;

import java.util.Enumeration;

public abstract class GenericServlet implements Servlet, ServletConfig, java.io.Serializable {
    private ServletConfig config;

    public GenericServlet() {}

    public void init(ServletConfig config) throws ServletException {
        this.config = config;
        init();
    }

    public void init() throws ServletException {}

    public void destroy() {}

    /** A container has configured the servlet before any request, whether a run shows it or not. */
    public ServletConfig getServletConfig() {
        return config != null ? config : ContainerModel.config();
    }

    public ServletContext getServletContext() {
        return settings().getServletContext();
    }

    public String getInitParameter(String name) {
        return settings().getInitParameter(name);
    }

    public Enumeration<String> getInitParameterNames() {
        return settings().getInitParameterNames();
    }

    public String getServletName() {
        return settings().getServletName();
    }

    public String getServletInfo() {
        return "";
    }

    public void log(String message) {
        getServletContext().log(message);
    }

    public void log(String message, Throwable cause) {
        getServletContext().log(message, cause);
    }

    private ServletConfig settings() {
        ServletConfig settings = getServletConfig();
        hushflow.Run.assume(settings != this);
        return settings;
    }
}
