// expect: secure
// options: --policy support/instance-sink.xml
// A sink field is read in each object.
class App {
    static int pin = 4711;

    static class Form {
        String title, note;
    }

    public static void main(String[] args) {
        Form first = new Form(), second = new Form();
        first.title = "form";
        second.note = "no. " + pin;
    }
}
