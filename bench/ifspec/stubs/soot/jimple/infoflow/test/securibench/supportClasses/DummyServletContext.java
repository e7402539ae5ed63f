package soot.jimple.infoflow.test.securibench.supportClasses;

import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import javax.servlet.ServletContext;

/** Holds one setting, which is named as its value is. A policy may make any answer secret. */
public class DummyServletContext implements ServletContext {
    public String getInitParameter(String name) {
        return "value";
    }

    public Enumeration<String> getInitParameterNames() {
        return Collections.enumeration(List.of(getInitParameter("value")));
    }
}
