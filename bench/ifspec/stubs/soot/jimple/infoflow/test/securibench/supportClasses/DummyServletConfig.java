package soot.jimple.infoflow.test.securibench.supportClasses;

import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import javax.servlet.ServletConfig;

/** Holds one setting, which is named as its value is. A policy may make any answer secret. */
public class DummyServletConfig implements ServletConfig {
    public String getInitParameter(String name) {
        return "value";
    }

    public Enumeration<String> getInitParameterNames() {
        return Collections.enumeration(List.of(getInitParameter("value")));
    }
}
