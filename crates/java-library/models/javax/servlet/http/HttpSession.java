package javax.servlet.http;

import hushflow.Support;
import hushflow.Unknown;
import java.util.Enumeration;
import javax.servlet.ContainerModel;
import javax.servlet.ServletContext;
import javax.servlet.Usage;

public interface HttpSession extends hushflow.Provided {
    /** The object that holds the attributes, and that all views of one session share. */
    default Object $state() {
        return SessionModel.state(this);
    }

    /** What calls with no model had done to the session when this view was made. */
    default long $origin() {
        return 0;
    }

    /** The state, unless such a call has invalidated the session since. */
    default Object $valid() {
        long now = Usage.of($state(), Usage.IDENTITY);
        if (Unknown.mishapOf(Unknown.with(now, $origin())) && now != $origin()) {
            throw new IllegalStateException(Support.wording(now));
        }
        return $state();
    }

    default Object getAttribute(String name) {
        return ContainerModel.attribute($valid(), name);
    }

    default Enumeration<String> getAttributeNames() {
        return ContainerModel.attributeNames($valid());
    }

    default void setAttribute(String name, Object value) {
        hushflow.Run.skipsOverride(value, "valueBound");
        ContainerModel.setAttribute($valid(), name, value);
    }

    default void removeAttribute(String name) {
        setAttribute(name, null);
    }

    /** Whether such a call has replaced the session, or given it another identifier. */
    default boolean $mayBeAnother() {
        return Usage.matters($state(), Usage.IDENTITY, $identity());
    }

    default long $identity() {
        return Unknown.withObject(Unknown.with(Usage.of($state(), Usage.IDENTITY), $origin()), $state());
    }

    default String getId() {
        return $mayBeAnother() ? Unknown.text($identity()) : ContainerModel.text($state(), "getId");
    }

    default long getCreationTime() {
        Object state = $valid();
        return $mayBeAnother() ? $identity() : ContainerModel.$givenNumber(state, "getCreationTime");
    }

    default ServletContext getServletContext() {
        return ContainerModel.context();
    }
}
