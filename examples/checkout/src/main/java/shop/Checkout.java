package shop;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

public class Checkout {
    private static final Logger log = LoggerFactory.getLogger(Checkout.class);

    private final Gateway gateway;

    public Checkout(Gateway gateway) {
        this.gateway = gateway;
    }

    public boolean pay(Merchant merchant, Card card, long cents) {
        if (cents <= 0) throw new IllegalArgumentException("cannot charge " + cents + " cents");
        log.info("charging {} cents", cents);
        boolean paid = gateway.charge(merchant.apiKey(), card.number(), cents);
        if (!paid) log.warn("payment to {} refused", merchant);
        return paid;
    }
}
