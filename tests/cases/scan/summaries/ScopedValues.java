class ScopedValues {
    private static final ScopedValue<String> PROOF = ScopedValue.newInstance();
    private static final ScopedValue<String> USER = ScopedValue.newInstance();

    void serve(String user, String password) {
        ScopedValue.where(PROOF, password).run(() -> {
            System.out.println(PROOF.get()); // leak
        });
        ScopedValue.where(USER, user).run(() -> {
            System.out.println(USER.get()); // secure
        });
    }
}
