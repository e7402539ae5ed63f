package javax.servlet.http;

import hushflow.Cells;
import hushflow.Values;
import javax.servlet.ContainerModel;

/** A view of the session of a request; no part of the real API. */
final class SessionModel implements HttpSession {
    private final Object state;

    private SessionModel(Object state) {
        this.state = state;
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
}
