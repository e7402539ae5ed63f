package javax.servlet.http;

import java.util.Enumeration;
import javax.servlet.ContainerModel;
import javax.servlet.ServletRequest;

public interface HttpServletRequest extends ServletRequest {
    default String getHeader(String name) {
        return ContainerModel.$givenText(this, "getHeader", name);
    }

    default Enumeration<String> getHeaders(String name) {
        return ContainerModel.texts(this, "getHeaders", name);
    }

    default Enumeration<String> getHeaderNames() {
        return ContainerModel.texts(this, "getHeaderNames", "");
    }

    default int getIntHeader(String name) {
        String value = getHeader(name);
        return value == null ? -1 : Integer.parseInt(value);
    }

    default Cookie[] getCookies() {
        return ContainerModel.$givenCookies(this);
    }

    default StringBuffer getRequestURL() {
        return new StringBuffer(ContainerModel.text(this, "getRequestURL"));
    }

    default boolean isUserInRole(String role) {
        return ContainerModel.ofUser(this, "isUserInRole", role) != null;
    }

    default HttpSession getSession() {
        return getSession(true);
    }

    default HttpSession getSession(boolean create) {
        return SessionModel.of(this, create);
    }

    default String getMethod() {
        return ContainerModel.text(this, "getMethod");
    }

    default String getRequestURI() {
        return ContainerModel.text(this, "getRequestURI");
    }

    default String getContextPath() {
        return ContainerModel.text(this, "getContextPath");
    }

    default String getServletPath() {
        return ContainerModel.text(this, "getServletPath");
    }

    default String getPathInfo() {
        return ContainerModel.$givenText(this, "getPathInfo", "");
    }

    default String getQueryString() {
        return ContainerModel.$givenText(this, "getQueryString", "");
    }

    default String getAuthType() {
        return ContainerModel.ofUser(this, "getAuthType", "");
    }

    default String getRemoteUser() {
        return ContainerModel.ofUser(this, "getRemoteUser", "");
    }

    default String getRequestedSessionId() {
        return ContainerModel.$givenText(this, "getRequestedSessionId", "");
    }
}
