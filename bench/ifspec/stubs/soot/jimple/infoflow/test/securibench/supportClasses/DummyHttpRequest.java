package soot.jimple.infoflow.test.securibench.supportClasses;

import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.servlet.http.Cookie;
import javax.servlet.http.HttpServletRequest;

/** A request with one parameter, one header and one cookie. A policy may make any answer secret. */
public class DummyHttpRequest implements HttpServletRequest {
    public String getParameter(String name) {
        return "value";
    }

    public String[] getParameterValues(String name) {
        return new String[] {getParameter(name)};
    }

    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(List.of(getQueryString()));
    }

    public Map<String, String[]> getParameterMap() {
        String name = getQueryString();
        Map<String, String[]> parameters = new HashMap<>();
        parameters.put(name, getParameterValues(name));
        return parameters;
    }

    public String getHeader(String name) {
        return "value";
    }

    public Enumeration<String> getHeaders(String name) {
        return Collections.enumeration(List.of(getHeader(name)));
    }

    public Enumeration<String> getHeaderNames() {
        return Collections.enumeration(List.of("Cookie"));
    }

    public Cookie[] getCookies() {
        return new Cookie[] {new Cookie("id", getHeader("Cookie"))};
    }

    public String getQueryString() {
        return "flag";
    }

    public StringBuffer getRequestURL() {
        return new StringBuffer(getScheme() + "://localhost/");
    }

    public String getScheme() {
        return "http";
    }

    public String getProtocol() {
        return "HTTP/1.1";
    }

    public String getAuthType() {
        return "BASIC";
    }

    public String getRemoteUser() {
        return "guest";
    }
}
