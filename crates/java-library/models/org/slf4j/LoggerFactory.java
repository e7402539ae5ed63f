package org.slf4j;

import hushflow.*;

public final class LoggerFactory {
    private LoggerFactory() {}

    public static Logger getLogger(String name) { return new NamedLogger(name.$text()); }
    public static Logger getLogger(Class<?> type) { return getLogger(type.getName()); }
}
