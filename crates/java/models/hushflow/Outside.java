package hushflow;

import java.io.InputStream;

/** Input from the console or the network. All of it is one stream of public inputs. */
public final class Outside extends InputStream {
    private static boolean ended;

    public static boolean ends() { return ended |= Run.nextBoolean("inputEnds"); }

    /** Any line can come. A number comes unless a witness says otherwise, as a search would seldom guess one. */
    public static String line() {
        String text = Run.nextText("inputLine");
        String number = Numbers.intText(Run.nextInt("inputNumber"));
        return Run.nextBoolean("inputIsText") ? Text.slice(text, 0, Text.skip(text, 0, "\r\n", false)) : number;
    }

    public int read() { return ends() ? -1 : Run.nextInt("inputByte") & 0xff; }
    public int available() { return Run.nextInt("inputAvailable") & Integer.MAX_VALUE; }
    public String $bytes() { return ends() ? null : Text.concat(Text.encode(line(), "UTF-8"), "\n"); }
}
