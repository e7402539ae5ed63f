package javax.servlet.http;

import java.util.Enumeration;
import javax.servlet.ContainerModel;
import javax.servlet.ServletContext;

public interface HttpSession extends hushflow.Provided {
    /** The object that holds the attributes, and that all views of one session share. */
    default Object $state() {
        return SessionModel.state(this);
    }

    default Object getAttribute(String name) {
        return ContainerModel.attribute($state(), name);
    }

    default Enumeration<String> getAttributeNames() {
        return ContainerModel.attributeNames($state());
    }

    default void setAttribute(String name, Object value) {
        ContainerModel.setAttribute($state(), name, value);
    }

    default void removeAttribute(String name) {
        setAttribute(name, null);
    }

    default String getId() {
        return ContainerModel.text($state(), "getId");
    }

    default long getCreationTime() {
        return ContainerModel.$givenNumber($state(), "getCreationTime");
    }

    default ServletContext getServletContext() {
        return ContainerModel.context();
    }
}
