// expect: leak
// options: --policy support/path.xml
// A path makes one field of an argument secret.
class Card {
    int pin, number;
}

class User {
    Card card;
}

class App {
    static int run(User user) {
        return user.card.pin;
    }
}
