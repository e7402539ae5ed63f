// expect: leak
// options: --policy ../support/secret-to-out.xml
// The library calls the project.
class App {
    static int secret() { return 0; }
    static void out(int shown) {}
    static void out(String shown) {}
    static class Task implements Runnable { public void run() { out(secret()); } }

    public static void main(String[] args) throws Exception {
        Runnable task = new Task();
        task.run();
    }
}
