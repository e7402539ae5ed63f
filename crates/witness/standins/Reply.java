package hushflow.standins;

import java.util.*;

/** A response with its builder. */
public final class Reply {
    private Object body;
    private final List<Object> headers = new ArrayList<>();

    public Reply(Object status) {}
    public Reply(Object body, Object status) { this.body = body; }
    public Reply(Object body, Object headers, Object status) { this.body = body; }

    public static Reply ok() { return new Reply(null); }
    public static Reply ok(Object body) { return ok().body(body); }
    public static Reply ok(Object body, Object type) { return ok(body); }
    public static Reply of(Optional<?> body) { return ok(body); }
    public static Reply status(Object status) { return ok(); }
    public static Reply $status(Reply built, Object status) { return built; }
    public static Reply created(Object location) { return ok(); }
    public static Reply accepted() { return ok(); }
    public static Reply badRequest() { return ok(); }
    public static Reply notFound() { return ok(); }
    public static Reply noContent() { return ok(); }
    public static Reply serverError() { return ok(); }
    public static Reply internalServerError() { return ok(); }
    public Reply contentType(Object type) { return this; }
    public Reply type(Object type) { return this; }
    public Reply build() { return this; }
    public Reply entity(Object value) { return body(value); }
    public Object getBody() { return body; }
    public Object getEntity() { return body; }

    public Reply body(Object value) {
        body = value;
        return this;
    }

    public Reply header(String name, Object value) {
        headers.add(new Object[] {name, value});
        return this;
    }

    public Object $sent() { return headers.isEmpty() ? body : new Object[] {headers, body}; }
}
