// expect: leak
// options: --entry App.run
@lombok.extern.slf4j.Slf4j
class App {
    void run(String password) {
        log.info("password {}", password);
    }
}
