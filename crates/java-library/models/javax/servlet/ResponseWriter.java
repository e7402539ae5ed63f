package javax.servlet;

import hushflow.*;
import java.io.*;

/** The writer of a response; no part of the real API. */
final class ResponseWriter extends PrintWriter implements Recreated {
    ResponseWriter(ServletResponse response) {
        super(new Body(response));
    }

    private static final class Body extends CharSink {
        private final ServletResponse response;

        Body(ServletResponse response) { this.response = response; }

        protected void $take(String text) { Usage.add(response, Usage.SENT, Unknown.of(text)); }
        protected void $close() { Usage.add(response, Usage.SENT, -2); }

        protected void $flush() throws IOException {
            if (Usage.matters(response, Usage.SENT, -1)) throw new IOException();
            Usage.add(response, Usage.SENT, -1);
        }
    }
}
