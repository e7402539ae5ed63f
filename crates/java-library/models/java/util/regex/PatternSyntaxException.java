package java.util.regex;

import hushflow.Unknown;

public class PatternSyntaxException extends IllegalArgumentException {
    private final long shown;

    public PatternSyntaxException(String description, String regex, int index) {
        shown = Unknown.withText(Unknown.withText(index, description), regex);
    }

    public String getMessage() { return Unknown.text(shown); }
}
