package payroll;

public enum Status {
    OK,
    BAD_REQUEST,
    UNAUTHORIZED,
    FORBIDDEN,
    NOT_FOUND,
    LOCKED;

    public int code() {
        return switch (this) {
            case OK -> 200;
            case BAD_REQUEST -> 400;
            case UNAUTHORIZED -> 401;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case LOCKED -> 423;
        };
    }

    boolean isSuccess() {
        return code() < 400;
    }
}
