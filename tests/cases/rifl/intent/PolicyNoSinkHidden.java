// expect: secure
// warning: no run reaches the sink `PrintStream.println`
public class Main {

    public static void main(String[] args) throws Exception {
        String pw = System.getenv("PW");
        StringBuilder b = new StringBuilder(); java.util.List<String> l = new java.util.ArrayList<>(); l.add(b.append(pw).toString().trim()); System.out.print(l.get(0));
    }
}
