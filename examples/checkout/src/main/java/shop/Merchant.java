package shop;

public record Merchant(String id, String apiKey) {}
