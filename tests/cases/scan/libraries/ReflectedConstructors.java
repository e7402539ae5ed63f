class ReflectedConstructors {
    static class Banner {
        Banner(String text, String mode) {
            System.out.println("banner " + text); // leak
            System.out.println("banner made"); // secure
        }
    }

    void show(String password) throws Exception {
        Banner.class.getDeclaredConstructor(String.class, String.class).newInstance(password, "plain");
    }
}
