package javax.servlet;

import java.util.Enumeration;

/** An application has one context, so all objects of this type share their attributes. */
public interface ServletContext extends hushflow.Provided {
    default String getContextPath() {
        return ContainerModel.text(null, "getContextPath");
    }

    default String getServerInfo() {
        return ContainerModel.text(null, "getServerInfo");
    }

    default String getRealPath(String path) {
        return ContainerModel.$givenText(null, "getRealPath", path);
    }

    default String getMimeType(String file) {
        return ContainerModel.$givenText(null, "getMimeType", file);
    }

    default String getInitParameter(String name) {
        return ContainerModel.$givenText(null, "ServletContext.getInitParameter", name);
    }

    default Enumeration<String> getInitParameterNames() {
        return ContainerModel.texts(null, "ServletContext.getInitParameterNames", "");
    }

    default Object getAttribute(String name) {
        return ContainerModel.attribute(ServletContext.class, name);
    }

    default Enumeration<String> getAttributeNames() {
        return ContainerModel.attributeNames(ServletContext.class);
    }

    default void setAttribute(String name, Object value) {
        ContainerModel.setAttribute(ServletContext.class, name, value);
    }

    default void removeAttribute(String name) {
        setAttribute(name, null);
    }

    default void log(String message) {}

    default void log(String message, Throwable cause) {}
}
