// expect: secure
// options: --policy support/two-entries.xml
// What one entry returns can be passed to another.
class App {
    static class Ticket {
        int secret, number;
    }

    static Ticket store(int secret) {
        Ticket ticket = new Ticket();
        ticket.secret = secret;
        return ticket;
    }

    static int fetch(Ticket ticket) {
        return ticket.number;
    }
}
