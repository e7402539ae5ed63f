// expect: leak
// A compact source file implies its class, and its `main` runs after the initialisers of its fields.
final String account = "deploy";
final String auth = secret();

static String secret() { return System.getenv("KEY"); }

void main() {
    IO.println(List.of(auth).getFirst());
}
