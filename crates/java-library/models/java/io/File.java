package java.io;

import hushflow.*;

/** A path, as Unix spells it. */
public class File implements Serializable, Comparable<File> {
    public static final char separatorChar = '/';
    public static final String separator = Text.shared("/");

    private final String path;

    public File(String path) { this.path = tidy(path); }
    public File(File parent, String child) { this(parent == null ? null : parent.path, child); }

    public File(String parent, String child) {
        path = tidy(parent == null ? child : Support.join(parent, "/", child.$text()));
    }

    private static String tidy(String path) {
        String single = Text.replaceMatches(path.$text(), "/+", "/", true);
        boolean trails = Text.length(single) > 1 && Text.endsWith(single, "/");
        return path.$changedTo(trails ? Text.slice(single, 0, Text.length(single) - 1) : single);
    }

    public String getPath() { return path; }
    public String getName() { return path.substring(path.lastIndexOf('/') + 1); }
    public boolean isAbsolute() { return path.startsWith("/"); }
    public String toString() { return getPath(); }
    public int compareTo(File other) { return getPath().compareTo(other.getPath()); }
    public boolean equals(Object other) { return other instanceof File && compareTo((File) other) == 0; }
    public int hashCode() { return getPath().hashCode() ^ 1234321; }

    public boolean exists() { return Disk.ask("exists", path) != 0; }
    public boolean isFile() { return Disk.ask("isFile", path) != 0; }
    public boolean isDirectory() { return Disk.ask("isDirectory", path) != 0; }
    public boolean createNewFile() throws IOException { return Disk.ask("createNewFile", path) != 0; }
    public boolean delete() { return Disk.ask("delete", path) != 0; }
    public boolean mkdirs() { return Disk.ask("mkdirs", path) != 0; }
    public long length() { return Disk.ask("length", path); }
}
