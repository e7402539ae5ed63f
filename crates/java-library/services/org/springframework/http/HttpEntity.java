package org.springframework.http;

import hushflow.*;
import org.springframework.util.MultiValueMap;

/** Headers are kept as text. What only the library can put into words is asked for when it is shown. */
public class HttpEntity<T> {
    private T body;
    String headers;
    MultiValueMap<String, String> map;
    MediaType type;

    protected HttpEntity() { this(null, null); }
    public HttpEntity(T body) { this(body, null); }
    public HttpEntity(MultiValueMap<String, String> headers) { this(null, headers); }

    public HttpEntity(T body, MultiValueMap<String, String> headers) {
        this.body = body;
        this.headers = "";
        map = headers;
    }

    public T getBody() { return body; }
    public boolean hasBody() { return body != null; }
    public String toString() { return "<" + $content() + ">"; }
    public native boolean equals(Object other);
    public native int hashCode();

    String $content() {
        String all = map == null && type == null ? headers : described(headers, map, type);
        return (body == null ? "" : body + ",") + "{" + all + "}";
    }

    private static native String described(String headers, MultiValueMap<String, String> map, MediaType type);
}
