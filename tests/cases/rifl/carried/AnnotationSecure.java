// expect: secure
// options: --policy ../support/static-field.xml
// The annotation has only the name of the constant.
import java.lang.annotation.*;

class App {
    static final int pin = 1234;

    @Retention(RetentionPolicy.RUNTIME)
    @interface Tag { String value(); }

    @Tag("pin")
    static class Tagged {}

    public static void main(String[] args) throws Exception {
        System.out.println(Tagged.class.getAnnotation(Tag.class));
    }
}
