package org.springframework.http;

public interface HttpStatusCode extends java.io.Serializable {
    int value();
}
