package com.oreilly.servlet;

import java.io.IOException;
import javax.servlet.http.HttpServletRequest;

/** A form with uploads. A policy may make its parameters secret. */
public class MultipartRequest {
    public MultipartRequest(HttpServletRequest request, String uploadFolder) throws IOException {}

    public String getParameter(String name) {
        return "value";
    }
}
