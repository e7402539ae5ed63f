// expect: leak
// options: --policy ../services/support/user-to-console.xml --entry App.run --effort=0.02 --solver none
// No goal can be executed on symbols within the steps. That must leave enough of them for guided runs.
class App {
    static class User {
        String password;
    }

    int state;

    int mix(int x) { return x % 3 == 0 ? x / 3 + state : x * 5 + 1; }
    int mix8(int x) { return mix(mix(mix(mix(mix(mix(mix(mix(x)))))))); }
    int mix64(int x) { return mix8(mix8(mix8(mix8(mix8(mix8(mix8(mix8(x)))))))); }
    int mix512(int x) { return mix64(mix64(mix64(mix64(mix64(mix64(mix64(mix64(x)))))))); }
    int mix4096(int x) { return mix512(mix512(mix512(mix512(mix512(mix512(mix512(mix512(x)))))))); }

    void run(User user, String command, int a, int b, int c) {
        if (state == 1 && state++ > 0 || command.hashCode() == 1234567890 && command.length() < 2) {
            state = mix4096(mix4096(mix4096(mix4096(a))));
        }
        if (a * 3 == 4641 && b * 5 - 400 == a * 10 && c * 2 + b == 77_000 && command.length() == 4 && command.equals("dump")) {
            System.out.println(user.password);
        }
    }
}
