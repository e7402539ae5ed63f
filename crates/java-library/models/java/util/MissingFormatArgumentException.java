package java.util;

public class MissingFormatArgumentException extends IllegalFormatException {
    private final String specifier;

    public MissingFormatArgumentException(String specifier) { this.specifier = specifier.$text(); }

    public String getMessage() { return "Format specifier '" + specifier + "'"; }
}
