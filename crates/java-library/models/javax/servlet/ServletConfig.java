package javax.servlet;

import java.util.Enumeration;

public interface ServletConfig extends hushflow.Provided {
    default String getServletName() {
        return ContainerModel.text(null, "getServletName");
    }

    default ServletContext getServletContext() {
        return ContainerModel.context();
    }

    default String getInitParameter(String name) {
        return ContainerModel.$givenText(null, "ServletConfig.getInitParameter", name);
    }

    default Enumeration<String> getInitParameterNames() {
        return ContainerModel.texts(null, "ServletConfig.getInitParameterNames", "");
    }
}
