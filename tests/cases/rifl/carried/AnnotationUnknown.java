// expect: unknown
// options: --policy ../support/static-field.xml
// javac copies the constant into the annotation, by way of another.
import java.lang.annotation.*;

class App {
    static final int pin = 1234;
    static final String LABEL = "pin " + pin;

    @Retention(RetentionPolicy.RUNTIME)
    @interface Tag { String value(); }

    @Tag(LABEL)
    static class Tagged {}

    public static void main(String[] args) throws Exception {
        System.out.println(Tagged.class.getAnnotation(Tag.class));
    }
}
