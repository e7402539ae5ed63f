package javax.servlet;

import java.io.IOException;

public abstract class ServletOutputStream extends java.io.OutputStream {
    protected ServletOutputStream() {}

    public void print(String text) throws IOException {
        String shown = text == null ? "null" : text;
        for (int i = 0; i < shown.length(); i++) {
            if (shown.charAt(i) > 0xff) {
                throw new IOException("not a character of ISO 8859-1");
            }
            write(shown.charAt(i));
        }
    }

    public void println(String text) throws IOException {
        print(text);
        println();
    }

    public void println() throws IOException {
        print("\r\n");
    }

    public void print(boolean value) throws IOException {
        print(String.valueOf(value));
    }

    public void println(boolean value) throws IOException {
        println(String.valueOf(value));
    }

    public void print(char value) throws IOException {
        print(String.valueOf(value));
    }

    public void println(char value) throws IOException {
        println(String.valueOf(value));
    }

    public void print(int value) throws IOException {
        print(String.valueOf(value));
    }

    public void println(int value) throws IOException {
        println(String.valueOf(value));
    }

    public void print(long value) throws IOException {
        print(String.valueOf(value));
    }

    public void println(long value) throws IOException {
        println(String.valueOf(value));
    }

    public void print(float value) throws IOException {
        print(String.valueOf(value));
    }

    public void println(float value) throws IOException {
        println(String.valueOf(value));
    }

    public void print(double value) throws IOException {
        print(String.valueOf(value));
    }

    public void println(double value) throws IOException {
        println(String.valueOf(value));
    }
}
