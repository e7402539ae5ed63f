class Finalisers {
    private static class Ticket {
        private String code;
        private String owner;

        @Override
        protected void finalize() {
            System.out.println("dropping " + code); // leak
            System.out.println("of " + owner); // secure
        }
    }

    void issue(String user, String password) {
        Ticket ticket = new Ticket();
        ticket.owner = user;
        ticket.code = password;
    }
}
