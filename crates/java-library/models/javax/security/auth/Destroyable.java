package javax.security.auth;

public interface Destroyable {}
