package javax.servlet;

import hushflow.Support;
import java.io.IOException;
import java.io.PrintWriter;

/** What is sent goes nowhere, unless a policy makes the call a sink. */
public interface ServletResponse extends hushflow.Provided {
    default PrintWriter getWriter() throws IOException {
        return Support.writer();
    }

    default ServletOutputStream getOutputStream() throws IOException {
        return new ServletOutputStream() {
            public void write(int value) {}
        };
    }

    default void setContentType(String type) {
        ContainerModel.remember(this, type);
    }

    default void setCharacterEncoding(String encoding) {
        ContainerModel.remember(this, encoding);
    }

    default void setContentLength(int length) {
        ContainerModel.remember(this, "" + length);
    }

    default void flushBuffer() throws IOException {
        ContainerModel.remember(this, "flushBuffer");
    }
}
