package javax.servlet.http;

import java.io.IOException;
import javax.servlet.ContainerModel;
import javax.servlet.ServletResponse;
import javax.servlet.Usage;

public interface HttpServletResponse extends ServletResponse {
    int SC_OK = 200;
    int SC_CREATED = 201;
    int SC_ACCEPTED = 202;
    int SC_NO_CONTENT = 204;
    int SC_MOVED_PERMANENTLY = 301;
    int SC_MOVED_TEMPORARILY = 302;
    int SC_FOUND = 302;
    int SC_SEE_OTHER = 303;
    int SC_NOT_MODIFIED = 304;
    int SC_TEMPORARY_REDIRECT = 307;
    int SC_BAD_REQUEST = 400;
    int SC_UNAUTHORIZED = 401;
    int SC_PAYMENT_REQUIRED = 402;
    int SC_FORBIDDEN = 403;
    int SC_NOT_FOUND = 404;
    int SC_METHOD_NOT_ALLOWED = 405;
    int SC_NOT_ACCEPTABLE = 406;
    int SC_CONFLICT = 409;
    int SC_GONE = 410;
    int SC_PRECONDITION_FAILED = 412;
    int SC_UNSUPPORTED_MEDIA_TYPE = 415;
    int SC_INTERNAL_SERVER_ERROR = 500;
    int SC_NOT_IMPLEMENTED = 501;
    int SC_BAD_GATEWAY = 502;
    int SC_SERVICE_UNAVAILABLE = 503;

    default void setStatus(int status) {
        ContainerModel.remember(this, "" + status);
    }

    default void sendError(int status) throws IOException {
        Usage.commit(this);
        ContainerModel.remember(this, "" + status);
    }

    default void sendError(int status, String message) throws IOException {
        Usage.commit(this);
        ContainerModel.remember(this, "" + status);
        ContainerModel.remember(this, message);
    }

    default void sendRedirect(String location) throws IOException {
        Usage.commit(this);
        ContainerModel.remember(this, location);
    }

    default void setHeader(String name, String value) {
        ContainerModel.remember(this, name);
        ContainerModel.remember(this, value);
    }

    default void addHeader(String name, String value) {
        ContainerModel.remember(this, name);
        ContainerModel.remember(this, value);
    }

    default void setIntHeader(String name, int value) {
        ContainerModel.remember(this, name);
        ContainerModel.remember(this, "" + value);
    }

    default void setDateHeader(String name, long date) {
        ContainerModel.remember(this, name);
        ContainerModel.remember(this, "" + date);
    }

    default void addCookie(Cookie cookie) {
        ContainerModel.remember(this, cookie.$header());
    }
}
