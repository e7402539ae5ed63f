// A key may come of an enum's name, a format or a builder.
public class BuiltKeys {
    enum Setting {
        DB_PASSWORD, DB_HOST;

        String read() { return System.getenv(name()); }
    }

    static void named() {
        System.out.println(System.getenv(Setting.DB_PASSWORD.name())); // leak
        System.out.println(System.getenv(Setting.DB_HOST.name())); // secure
        System.out.println(Setting.DB_PASSWORD.read()); // leak
        System.out.println(Setting.DB_PASSWORD.name()); // secure
    }

    static void formatted(String part) {
        System.out.println(System.getProperty(String.format("%s.password", part))); // leak
        System.out.println(System.getProperty("%s.password".formatted(part))); // leak
        System.out.println(System.getProperty(String.format("%s.host", part))); // secure
    }

    static void joined() {
        System.out.println(System.getenv("APP_" + Setting.DB_PASSWORD)); // leak
        System.out.println(System.getenv(Setting.DB_PASSWORD + "")); // leak
        System.out.println(System.getenv("APP_" + Setting.DB_HOST)); // secure
        System.out.println(System.getenv("db.password".replaceAll("[.]", "_"))); // leak
    }

    static void built(String part) {
        System.out.println(System.getProperty(new StringBuilder(part).append(".password").toString())); // leak
        System.out.println(System.getProperty(new StringBuilder(part).append(".host").toString())); // secure
    }
}
