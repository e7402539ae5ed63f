// expect: by name
// options: --effort 0.1
import java.io.InputStream;
import java.util.*;

/** These find a class of the sources by its name, or change how a model formats. */
public class LoadedByName {
    static int kept;

    public static class Texts extends ListResourceBundle {
        protected Object[][] getContents() { return new Object[][] {{"k", "" + kept}}; }
    }

    //@ determines \result \by \nothing;
    static int unknownBundle(int h) {
        kept = h;
        return ResourceBundle.getBundle("LoadedByName$Texts").getString("k").length();
    }

    //@ determines \result \by \nothing;
    static boolean unknownBean(int h) throws Exception {
        kept = h;
        return java.beans.Beans.instantiate(null, "LoadedByName$Texts") == null;
    }

    //@ determines \result \by \nothing;
    static boolean unknownDecoder(int h) {
        kept = h;
        return new java.beans.XMLDecoder(InputStream.nullInputStream()).readObject() == null;
    }

    //@ determines \result \by \nothing;
    static char unknownLocale(boolean h) {
        Locale.setDefault(Locale.Category.FORMAT, h ? Locale.GERMANY : Locale.US);
        return String.format("%f", 1.0).charAt(1);
    }
}
