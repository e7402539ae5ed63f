// expect: unknown
// options: --policy ../support/static-field.xml
// javac copies the constant into the default of an element.
import java.lang.annotation.*;

class App {
    static final int pin = 1234;

    @Retention(RetentionPolicy.RUNTIME)
    @interface Tag { String value() default "" + pin; }

    @Tag
    static class Tagged {}

    public static void main(String[] args) throws Exception {
        System.out.println(Tagged.class.getAnnotation(Tag.class));
    }
}
