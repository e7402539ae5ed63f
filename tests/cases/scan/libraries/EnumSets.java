import java.util.EnumSet;

class EnumSets {
    enum Realm {
        MAIN;

        private String hint;

        @Override
        public String toString() { // leak
            return hint;
        }
    }

    enum Level { LOW, HIGH }

    void remember(String password) {
        Realm.MAIN.hint = password;
    }

    void list() {
        System.out.println(EnumSet.allOf(Realm.class)); // leak
        System.out.println(EnumSet.allOf(Level.class)); // secure
    }
}
