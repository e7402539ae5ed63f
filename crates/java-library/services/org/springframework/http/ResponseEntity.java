package org.springframework.http;

import hushflow.*;
import java.net.URI;
import org.springframework.util.MultiValueMap;

public class ResponseEntity<T> extends HttpEntity<T> {
    /** Null if only the number was given. */
    private HttpStatusCode status;
    private int number;

    public ResponseEntity(HttpStatusCode status) { this(null, null, status); }
    public ResponseEntity(T body, HttpStatusCode status) { this(body, null, status); }
    public ResponseEntity(MultiValueMap<String, String> headers, HttpStatusCode status) { this(null, headers, status); }

    public ResponseEntity(T body, MultiValueMap<String, String> headers, HttpStatusCode status) {
        super(body, headers);
        this.status = checked(status);
    }

    public ResponseEntity(T body, MultiValueMap<String, String> headers, int status) {
        super(body, headers);
        number = status;
    }

    private static HttpStatusCode checked(HttpStatusCode status) {
        if (status == null) throw new IllegalArgumentException(Support.anyWording(Unknown.of("status")));
        return status;
    }

    public int getStatusCodeValue() { return status == null ? number : status.value(); }

    public String toString() {
        String reason = status instanceof HttpStatus ? " " + ((HttpStatus) status).getReasonPhrase() : "";
        return "<" + getStatusCodeValue() + reason + "," + $content() + ">";
    }

    public static BodyBuilder status(HttpStatusCode status) { return new Builder(checked(status), 0); }
    public static BodyBuilder status(HttpStatus status) { return new Builder(checked(status), 0); }
    public static BodyBuilder status(int status) { return new Builder(null, status); }
    public static BodyBuilder ok() { return status(HttpStatus.OK); }
    public static <T> ResponseEntity<T> ok(T body) { return new ResponseEntity<T>(body, null, HttpStatus.OK); }
    public static BodyBuilder created(URI location) { return status(HttpStatus.CREATED).location(location); }
    public static BodyBuilder accepted() { return status(HttpStatus.ACCEPTED); }
    public static HeadersBuilder<?> noContent() { return status(HttpStatus.NO_CONTENT); }
    public static BodyBuilder badRequest() { return status(HttpStatus.BAD_REQUEST); }
    public static HeadersBuilder<?> notFound() { return status(HttpStatus.NOT_FOUND); }
    public static BodyBuilder unprocessableEntity() { return status(HttpStatus.UNPROCESSABLE_ENTITY); }
    public static BodyBuilder internalServerError() { return status(HttpStatus.INTERNAL_SERVER_ERROR); }

    public interface HeadersBuilder<B extends HeadersBuilder<B>> {
        B header(String name, String... values);
        B location(URI location);
        <T> ResponseEntity<T> build();
    }

    public interface BodyBuilder extends HeadersBuilder<BodyBuilder> {
        BodyBuilder contentType(MediaType type);
        <T> ResponseEntity<T> body(T body);
    }

    private static final class Builder implements BodyBuilder {
        private final HttpStatusCode status;
        private final int number;
        private String headers = "";
        private String names = "";
        private MediaType type;
        private boolean isBuilt;

        Builder(HttpStatusCode status, int number) {
            this.status = status;
            this.number = number;
        }

        public BodyBuilder header(String name, String... values) {
            String all = "";
            for (int i = 0; i < values.length; i++) all = all + (i == 0 ? "" : ", ") + values[i];
            if (values.length == 0) return this;
            name(name);
            headers = headers + (headers.isEmpty() ? "" : ", ") + name + "=[" + all + "]";
            return this;
        }

        public BodyBuilder location(URI location) { return header("Location", ascii(location.toString())); }

        private static String ascii(String text) {
            return Text.matches(text, "[ -~]*") ? text : Unknown.text(Unknown.withText(Unknown.of("escaped"), text));
        }

        public BodyBuilder contentType(MediaType type) {
            name("Content-Type");
            if (Unknown.mishap("the type is a wildcard")) check(type);
            this.type = type;
            return this;
        }

        /** A second header of one name joins or replaces the first. The text has both. */
        private void name(String name) {
            if (isBuilt) Run.unsupported("changing the headers of a response that has been built has no model");
            String key = "[" + name.toLowerCase() + "]";
            if (names.contains(key)) Support.noWitness();
            names = names + key;
        }

        public <T> ResponseEntity<T> build() { return body(null); }

        public <T> ResponseEntity<T> body(T body) {
            ResponseEntity<T> entity = new ResponseEntity<T>(body, null, number);
            entity.status = status;
            entity.headers = headers;
            entity.type = type;
            isBuilt = true;
            return entity;
        }

        private static native void check(MediaType type);
    }
}
