import com.fasterxml.jackson.databind.ObjectMapper;

class UpdatingReaders {
    static class Vault {
        public String entry = "";
    }

    static class Theme {
        public String colour = "";
    }

    void load(String secret, String settings) throws Exception {
        Vault vault = new Vault();
        new ObjectMapper().readerForUpdating(vault).readValue(secret);
        System.out.println(vault.entry); // leak
    }

    void style(String settings) throws Exception {
        Theme theme = new Theme();
        new ObjectMapper().readerForUpdating(theme).readValue(settings);
        System.out.println(theme.colour); // secure
    }
}
