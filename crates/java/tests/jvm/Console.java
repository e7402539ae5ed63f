/** Runs the parts of Main on a JVM, and prints one line for each report. */
class Console {
    static final StringBuilder OUTPUT = new StringBuilder();

    static void print(String report) {
        report.chars().forEach(unit -> OUTPUT.append(unit).append(' '));
        OUTPUT.append('\n');
    }

    public static void main(String[] arguments) throws Throwable {
        for (int part = Integer.parseInt(arguments[0]); part < Integer.parseInt(arguments[1]); part++) {
            Main.run(part);
            OUTPUT.append("end\n");
        }
        System.out.print(OUTPUT);
    }
}
