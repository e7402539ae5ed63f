import fixtures.Note;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Chooses the operands for each summarised method of each sample, and of each class that a section names. */
class Calls {
    private static final int MOST_PARAMETERS = 7, MOST_TRIES = 24;

    private final Summaries summaries;
    private final Snippets snippets;
    private final Runner runner;
    private final Predicate<String> isWanted;
    private final Looks looks;
    private final List<Snippet> special;
    private final Map<Class<?>, List<Snippet>> general = new HashMap<>();

    Calls(Summaries summaries, Snippets snippets, Runner runner, Predicate<String> isWanted) {
        this.summaries = summaries;
        this.snippets = snippets;
        this.runner = runner;
        this.isWanted = isWanted;
        looks = new Looks(summaries, snippets.views, isWanted);
        special = snippets.samples.stream().filter(it -> !it.isGeneral()).toList();
    }

    /** Of the calls whose names have the pattern. */
    void forEach(String only, Consumer<Probe> action) {
        Set<List<Object>> statics = new HashSet<>();
        Stream<Class<?>> named = summaries.entries.stream().flatMap(it -> it.loaded().stream());
        for (Class<?> type : Stream.concat(snippets.samples.stream().map(Snippet::type), named).distinct().toList()) {
            if (type.isPrimitive() || type.isArray() || type == Note.class) continue;
            for (Executable target : members(type)) {
                Summaries.Entry entry = summaries.find(type, target);
                if (entry == null || isStatic(target) && !statics.add(List.of(entry, target))) continue;
                String name = name(type, target);
                if (!isWanted.test(name) || !Reasons.finds(only, name)) continue;
                for (List<Snippet> operands : choices(new Call(name, entry, type, target, List.of(), Call.NO_SECRET, looks))) {
                    int[] places = IntStream.range(0, operands.size()).filter(at -> operands.get(at).usesParameter()).toArray();
                    for (int secret : places.length == 0 ? new int[] {Call.NO_SECRET} : places) action.accept(new Call(name, entry, type, target, operands, secret, looks));
                }
            }
        }
    }

    /** As in `java.util.List.add(int,Object)`. */
    static String name(Class<?> owner, Executable target) {
        String start = owner.getCanonicalName() + "." + (target instanceof Method ? target.getName() : "new") + "(";
        return Stream.of(target.getParameterTypes()).map(Class::getSimpleName).collect(Collectors.joining(",", start, ")"));
    }

    private static boolean isStatic(Executable target) { return Modifier.isStatic(target.getModifiers()); }

    static List<Executable> members(Class<?> type) {
        try {
            Method[] all = type.getMethods();
            Stream<Method> methods = Stream.of(all).filter(it -> isCallable(type, it, all));
            // Reflection leaves out what an interface has of `Object`.
            if (type.isInterface()) methods = Stream.concat(methods, Stream.of(Object.class.getMethods()).filter(it -> Stream.of(all).noneMatch(own -> own.getName().equals(it.getName()))));
            Stream<Constructor<?>> constructors = Stream.of(type.getConstructors()).filter(it -> !Modifier.isAbstract(type.getModifiers()));
            return Stream.<Executable>concat(methods, constructors).filter(it -> it.getParameterCount() <= MOST_PARAMETERS)
                    .map(it -> Map.entry(it.toString(), it)).sorted(Map.Entry.comparingByKey()).map(Map.Entry::getValue).toList();
        } catch (LinkageError needsAnotherJar) {
            return List.of();
        }
    }

    /** Of several with the same parameters, Java calls the one with the narrowest result. */
    private static boolean isCallable(Class<?> type, Method method, Method[] all) {
        try {
            return type.getMethod(method.getName(), method.getParameterTypes()).equals(method) && (!method.isBridge() || Stream.of(all)
                    .noneMatch(it -> !it.isBridge() && it.getName().equals(method.getName()) && it.getParameterCount() == method.getParameterCount()));
        } catch (NoSuchMethodException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /**
     * With each receiver, the parameters get their first general samples, and then their second. A
     * search adds operands with which the call returns, if these do not or it has samples of its own.
     */
    private Set<List<Snippet>> choices(Call call) {
        List<Snippet> own = special.stream().filter(it -> it.isFor(call.name())).toList();
        List<List<Snippet>> parameters = Stream.of(call.target().getParameterTypes()).map(type -> candidates(own, type, type::isAssignableFrom)).toList();
        Set<List<Snippet>> choices = new LinkedHashSet<>();
        if (parameters.stream().anyMatch(List::isEmpty)) return choices;
        List<List<Snippet>> receivers = call.hasReceiver() ? candidates(own, call.owner(), it -> it == call.owner()).stream().map(List::of).toList() : List.of(List.of());
        for (List<Snippet> receiver : receivers) {
            List<List<Snippet>> plain = IntStream.range(0, 2).mapToObj(at -> join(receiver, parameters.stream().map(it -> nth(it, at)).toList())).distinct().toList();
            choices.addAll(plain);
            Predicate<List<Snippet>> returns = operands -> runner.returns(call.with(operands));
            if (parameters.isEmpty() || parameters.stream().allMatch(it -> it.get(0).isGeneral()) && plain.stream().anyMatch(returns)) continue;
            combinations(parameters).map(it -> join(receiver, it)).filter(returns).findFirst().ifPresent(choices::add);
        }
        return choices;
    }

    /** The call's own samples come first, and `@Only` ones shut out all others. */
    private List<Snippet> candidates(List<Snippet> own, Class<?> type, Predicate<Class<?>> fits) {
        List<Snippet> fitting = own.stream().filter(it -> fits.test(it.type())).toList();
        if (type != Object.class && fitting.stream().anyMatch(Snippet::isOnly)) return fitting.stream().filter(Snippet::isOnly).toList();
        List<Snippet> below = general.computeIfAbsent(type, key -> snippets.samples.stream().filter(it -> it.isGeneral() && type.isAssignableFrom(it.type())).toList());
        return join(fitting, below.stream().filter(it -> fits.test(it.type())).toList());
    }

    private static Snippet nth(List<Snippet> candidates, int at) {
        List<Snippet> general = candidates.stream().filter(Snippet::isGeneral).toList(), all = general.isEmpty() ? candidates : general;
        return all.get(Math.min(at, all.size() - 1));
    }

    /** Those with the earliest candidates first. */
    private static Stream<List<Snippet>> combinations(List<List<Snippet>> parameters) {
        return IntStream.range(0, 6).boxed().flatMap(sum -> withSum(parameters, sum)).limit(MOST_TRIES);
    }

    private static Stream<List<Snippet>> withSum(List<List<Snippet>> parameters, int sum) {
        if (parameters.isEmpty()) return sum == 0 ? Stream.of(List.of()) : Stream.empty();
        List<Snippet> first = parameters.get(0);
        return IntStream.range(0, Math.min(sum + 1, first.size())).boxed()
                .flatMap(at -> withSum(parameters.subList(1, parameters.size()), sum - at).map(rest -> join(List.of(first.get(at)), rest)));
    }

    private static List<Snippet> join(List<Snippet> first, List<Snippet> second) { return Stream.concat(first.stream(), second.stream()).toList(); }
}
