package soot.jimple.infoflow.test.securibench.supportClasses;

import javax.servlet.http.HttpServletResponse;

/** A response that sends nothing. A policy may make a redirect a sink. */
public class DummyHttpResponse implements HttpServletResponse {
    public void sendRedirect(String location) {}
}
