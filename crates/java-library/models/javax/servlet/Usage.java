package javax.servlet;

import hushflow.*;

/**
 * What has been done with a request, a response or a session, as far as that can make a later call
 * fail; no part of the real API. A call with no model that is given the object may do any of it.
 */
public final class Usage {
    public static final int TEXT = 0;
    public static final int BYTES = 1;
    public static final int ENCODING = 2;

    /** All that may commit a response. */
    public static final int SENT = 3;

    /** Only calls with no model change this: {@code invalidate}, {@code login} and the like. */
    public static final int IDENTITY = 4;

    private Usage() {}

    public static long of(Object owner, int kind) { return Cells.trace(owner, kind); }

    public static void add(Object owner, int kind, long more) {
        Cells.setTrace(owner, kind, Unknown.with(of(owner, kind), more));
    }

    public static boolean matters(Object owner, int kind, long what) {
        return Support.mayFollow(of(owner, kind), what);
    }

    public static void refuseAfter(Object owner, int kind) {
        if (matters(owner, kind, kind)) throw new IllegalStateException(Support.wording(of(owner, kind)));
    }

    /** A body is either text or bytes. */
    static void open(Object owner, int kind) {
        refuseAfter(owner, kind == TEXT ? BYTES : TEXT);
        Cells.setTrace(owner, kind, 1);
    }

    /** For {@code sendError} and {@code sendRedirect}. */
    public static void commit(Object response) {
        refuseAfter(response, SENT);
        add(response, SENT, -1);
    }
}
