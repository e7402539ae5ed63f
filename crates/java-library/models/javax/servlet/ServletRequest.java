package javax.servlet;

import hushflow.Unknown;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UnsupportedEncodingException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.Map;

public interface ServletRequest extends hushflow.Provided {
    default String getParameter(String name) {
        return ContainerModel.$givenText(this, "getParameter", name);
    }

    default String[] getParameterValues(String name) {
        String[] values = ContainerModel.$givenTexts(this, "getParameterValues", name);
        return values == null ? null : values.clone();
    }

    default Enumeration<String> getParameterNames() {
        return ContainerModel.texts(this, "getParameterNames", "");
    }

    default Map<String, String[]> getParameterMap() {
        Map<String, String[]> parameters = new LinkedHashMap<>();
        for (Enumeration<String> names = getParameterNames(); names.hasMoreElements(); ) {
            String name = names.nextElement();
            parameters.put(name, getParameterValues(name));
        }
        return Collections.unmodifiableMap(parameters);
    }

    default Object getAttribute(String name) {
        return ContainerModel.attribute(this, name);
    }

    default Enumeration<String> getAttributeNames() {
        return ContainerModel.attributeNames(this);
    }

    default void setAttribute(String name, Object value) {
        ContainerModel.setAttribute(this, name, value);
    }

    default void removeAttribute(String name) {
        setAttribute(name, null);
    }

    default ServletInputStream getInputStream() throws IOException {
        Usage.open(this, Usage.BYTES);
        InputStream body = new hushflow.Outside();
        return new ServletInputStream() {
            public int read() throws IOException {
                return body.read();
            }
        };
    }

    default BufferedReader getReader() throws IOException {
        Usage.open(this, Usage.TEXT);
        return new BufferedReader(new InputStreamReader(new hushflow.Outside()));
    }

    default void setCharacterEncoding(String encoding) throws UnsupportedEncodingException {
        if (Unknown.mishap("encoding " + encoding)) throw new UnsupportedEncodingException(encoding);
        ContainerModel.remember(this, encoding);
    }

    default ServletContext getServletContext() {
        return ContainerModel.context();
    }

    default String getProtocol() {
        return ContainerModel.text(this, "getProtocol");
    }

    default String getScheme() {
        return ContainerModel.text(this, "getScheme");
    }

    default String getServerName() {
        return ContainerModel.text(this, "getServerName");
    }

    default String getRemoteAddr() {
        return ContainerModel.text(this, "getRemoteAddr");
    }

    default String getRemoteHost() {
        return ContainerModel.text(this, "getRemoteHost");
    }

    default String getContentType() {
        return ContainerModel.$givenText(this, "getContentType", "");
    }

    default int getContentLength() {
        return (int) ContainerModel.$givenNumber(this, "getContentLength");
    }

    default int getServerPort() {
        return (int) ContainerModel.$givenNumber(this, "getServerPort");
    }

    default int getRemotePort() {
        return (int) ContainerModel.$givenNumber(this, "getRemotePort");
    }

    default boolean isSecure() {
        return ContainerModel.$givenNumber(this, "isSecure") != 0;
    }
}
