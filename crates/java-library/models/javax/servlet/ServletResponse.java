package javax.servlet;

import hushflow.Support;
import hushflow.Unknown;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UnsupportedEncodingException;

/** What is sent goes nowhere, unless a policy makes the call a sink. */
public interface ServletResponse extends hushflow.Provided {
    default PrintWriter getWriter() throws IOException {
        Usage.open(this, Usage.TEXT);
        if (Usage.matters(this, Usage.ENCODING, 0)) {
            throw new UnsupportedEncodingException(Support.wording(Usage.of(this, Usage.ENCODING)));
        }
        return new ResponseWriter(this);
    }

    default ServletOutputStream getOutputStream() throws IOException {
        Usage.open(this, Usage.BYTES);
        return new ResponseStream(this);
    }

    default void setContentType(String type) {
        Usage.add(this, Usage.ENCODING, Unknown.of("type " + type));
    }

    default void setCharacterEncoding(String encoding) {
        Usage.add(this, Usage.ENCODING, Unknown.of("encoding " + encoding));
    }

    default void setContentLength(int length) {
        Usage.add(this, Usage.SENT, length + (1L << 32));
    }

    default void flushBuffer() throws IOException {
        Usage.add(this, Usage.SENT, -1);
    }
}
