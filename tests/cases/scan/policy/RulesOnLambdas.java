//| [[secret]]
//| result = "RulesOnLambdas.Vault.read"
//| [[secret]]
//| parameter = "RulesOnLambdas.Till.pay#pin"

// A rule on an interface's method covers the lambdas and method references that implement it.
public class RulesOnLambdas {
    interface Vault { String read(); }
    interface Label { String read(); }
    interface Till { void pay(int amount, int pin); }

    static void read() {
        Label label = () -> System.getenv("SHOP");
        Vault vault = () -> System.getenv("VAULT");
        System.out.println(label.read()); // secure
        System.out.println(vault.read()); // leak
    }

    final Till front = (sum, digits) -> {
        System.out.println(sum); // secure
        System.out.println(digits); // leak
    };

    final Till back = RulesOnLambdas::charge;

    private static void charge(int sum, int digits) {
        System.out.println(sum); // secure
        System.out.println(digits); // leak
    }
}
