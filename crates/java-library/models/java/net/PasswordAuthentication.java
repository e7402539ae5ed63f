package java.net;

import hushflow.Run;

public final class PasswordAuthentication {
    private final String userName;
    private final char[] password;

    public PasswordAuthentication(String user, char[] password) {
        this.userName = user;
        this.password = password.clone();
    }

    public String getUserName() { return userName; }

    public char[] getPassword() {
        Run.assume(password != null);
        return password;
    }
}
