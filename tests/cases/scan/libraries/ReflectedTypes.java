import java.lang.reflect.Constructor;

class ReflectedTypes {
    static class Banner {
        Banner(CharSequence text, long width) {
            System.out.println(text); // leak
        }
    }

    static class Counter {
        Counter(int start, int step) {
            System.out.println(start); // secure
        }
    }

    static class Frame {
        Frame(Banner top, int width) {
            System.out.println(width); // secure
        }
    }

    static class Triple {
        Triple(String text, int a, int b) {
            System.out.println(text); // leak
        }
    }

    class Inner {
        Inner(String text) {
            System.out.println(text); // leak
        }
    }

    void banner(Constructor<?> constructor, String password) throws Exception {
        constructor.newInstance(password, 80);
    }

    void inner(Constructor<?> constructor, String password) throws Exception {
        constructor.newInstance(this, password);
    }

    void triple(Constructor<?> constructor, String password) throws Exception {
        Object[] arguments = {1, 2, 3};
        arguments[0] = password;
        constructor.newInstance(arguments);
    }
}
