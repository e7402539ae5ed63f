package shop;

public interface Gateway {
    boolean charge(String apiKey, String cardNumber, long cents);
}
