package java.lang;

import java.io.IOException;

public interface Appendable {
    Appendable append(CharSequence chars) throws IOException;
    Appendable append(CharSequence chars, int start, int end) throws IOException;
    Appendable append(char unit) throws IOException;
}
