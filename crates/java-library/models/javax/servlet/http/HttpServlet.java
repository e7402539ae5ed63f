package javax.servlet.http;

import hushflow.Support;
import hushflow.Unknown;
import java.io.IOException;
import javax.servlet.GenericServlet;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;

public abstract class HttpServlet extends GenericServlet {
    public HttpServlet() {}

    public void service(ServletRequest request, ServletResponse response)
            throws ServletException, IOException {
        if (!(request instanceof HttpServletRequest && response instanceof HttpServletResponse)) {
            throw new ServletException("not an HTTP request");
        }
        service((HttpServletRequest) request, (HttpServletResponse) response);
    }

    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        switch (request.getMethod()) {
            case "GET" -> {
                long modified = getLastModified(request);
                if (modified != -1 && modifiedSince(request) >= modified) {
                    response.setStatus(304);
                } else {
                    announce(response, modified);
                    doGet(request, response);
                }
            }
            case "POST" -> doPost(request, response);
            case "PUT" -> doPut(request, response);
            case "DELETE" -> doDelete(request, response);
            case "HEAD" -> {
                announce(response, getLastModified(request));
                doHead(request, response);
            }
            case "OPTIONS" -> doOptions(request, response);
            case "TRACE" -> doTrace(request, response);
            default -> response.sendError(HttpServletResponse.SC_NOT_IMPLEMENTED);
        }
    }

    protected long getLastModified(HttpServletRequest request) { return -1; }

    private static long modifiedSince(HttpServletRequest request) {
        String date = request.getHeader("If-Modified-Since");
        if (date == null) return -1;
        long known = Unknown.withText(Unknown.of("date"), date);
        Support.noWitness();
        if (Unknown.mishapOf(known)) throw new IllegalArgumentException(Support.wording(known));
        return known;
    }

    private static void announce(HttpServletResponse response, long modified) {
        if (modified >= 0) response.setDateHeader("Last-Modified", modified);
    }

    protected void doGet(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        response.sendError(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
    }

    protected void doPost(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        response.sendError(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
    }

    protected void doPut(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        response.sendError(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
    }

    protected void doDelete(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        response.sendError(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
    }

    protected void doHead(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        doGet(request, response);
    }

    protected void doOptions(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        response.setHeader("Allow", "OPTIONS");
    }

    protected void doTrace(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        response.setContentType("message/http");
    }
}
