import java.lang.reflect.InvocationTargetException;

/** Calls each class's methods with each number. Its arguments are the numbers, `--`, and the classes. */
public class MaskRuns {
    public static void main(String[] arguments) throws Exception {
        int dashes = java.util.List.of(arguments).indexOf("--");
        for (int at = 0; at < dashes; at++) {
            System.out.print("^^");
            for (int index = dashes + 1; index < arguments.length; index++) {
                Class<?> type = Class.forName(arguments[index]);
                for (Class<?> card : new Class<?>[] {type, Class.forName(type.getName() + "$Gift")}) {
                    for (String method : new String[] {"first", "second", "third"}) {
                        type.getField("path").set(null, 0);
                        try {
                            type.getMethod(method, type).invoke(null, card.getConstructor(String.class).newInstance(arguments[at]));
                        } catch (InvocationTargetException thrown) {
                            // The sink is not reached.
                        }
                        System.out.print("~" + type.getField("path").get(null) + ":");
                    }
                }
            }
        }
    }
}
