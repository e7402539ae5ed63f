// expect: by name
// A listed member has a type and no model. A model's code and fields say nothing of a listed subclass.

import java.io.*;
import java.net.*;

class Signatures {
    static class Framed extends DataOutputStream {
        Framed() { super(new ByteArrayOutputStream()); }
        boolean isOpen() { return out != null; }
    }

    static int kind(Object value) { return 0; }
    static int kind(java.lang.reflect.Type value) { return 1; }

    //@ determines \result \by \nothing;
    static int secureConstant(int h) { return HttpURLConnection.HTTP_OK == 200 ? 0 : h; }

    //@ determines \result \by \nothing;
    static int leakConstant(int h) { return HttpURLConnection.HTTP_OK == 200 ? h : 0; }

    //@ determines \result \by \nothing;
    static int leakOverloadForClass(int h) { return kind(String.class) * h; }

    //@ determines \result \by \nothing;
    static int unknownMessage(String h) { return new SocketException(h).getMessage().length(); }

    //@ determines \result \by \nothing;
    static int unknownField(int h) { return new Framed().isOpen() ? h : 0; }
}
