// expect: secure
// warning: none
import lombok.*;
import lombok.extern.slf4j.Slf4j;

@Slf4j
public class Main {
    @Data
    @AllArgsConstructor
    static class Grant {
        private String client;
        @ToString.Exclude private String bearer;
    }

    static String secret() { return System.getProperty("secret"); }

    public static void main(String[] args) {
        log.info("issued {}", new Grant(args[0], secret()));
    }
}
