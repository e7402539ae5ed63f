import java.util.EnumMap;
import java.util.Map;

class EnumKeys {
    enum Slot { HOST, LOGIN }

    void run(String host, String password, boolean flag) {
        Map<Slot, String> slots = new EnumMap<>(Slot.class);
        slots.put(Slot.HOST, host);
        slots.put(Slot.LOGIN, password);
        System.out.println(slots.get(Slot.HOST)); // secure
        System.out.println(slots.get(Slot.LOGIN)); // leak
        Slot either = flag ? Slot.HOST : Slot.LOGIN;
        System.out.println(slots.get(either)); // leak
    }
}
