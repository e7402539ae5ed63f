package javax.servlet.http;

import hushflow.Cells;
import hushflow.Recreated;
import hushflow.Values;
import javax.servlet.ContainerModel;
import javax.servlet.Usage;

/** A view of the session of a request; no part of the real API. */
final class SessionModel implements HttpSession, Recreated {
    private final Object state;
    private final long origin;

    private SessionModel(Object state) {
        this.state = state;
        origin = Usage.of(state, Usage.IDENTITY);
    }

    static HttpSession of(HttpServletRequest request, boolean create) {
        Object state = state(request);
        if (create) {
            Cells.setRank(state, 1, 1);
        }
        return Cells.rank(state, 1) == 0 ? null : new SessionModel(state);
    }

    static Object state(Object member) {
        return Values.shared("java.lang.Long", ContainerModel.$givenSession(member));
    }

    public Object $state() {
        return state;
    }

    public long $origin() {
        return origin;
    }

    public boolean equals(Object other) {
        return other instanceof SessionModel view && view.state == state && view.origin == origin;
    }

    public int hashCode() {
        return (int) $identity();
    }
}
