package javax.servlet;

/** The stream of a response; no part of the real API. */
final class ResponseStream extends ServletOutputStream implements hushflow.Recreated {
    private final ServletResponse response;

    ResponseStream(ServletResponse response) { this.response = response; }

    public void write(int value) { Usage.add(response, Usage.SENT, 1); }
    public void flush() { Usage.add(response, Usage.SENT, -1); }
    public void close() { Usage.add(response, Usage.SENT, -2); }
}
