//! The methods that the default does not cover: threads, reflection and settings of the models.

use hushflow_java_library::is_setting;
use hushflow_java_types::resolve::{Known, MethodId, NAMELESS, Origin, Table, Type};

/// Why the default does not cover a method, if it does not.
pub fn refusal(table: &Table, id: MethodId) -> Option<&'static str> {
    let (method, name) = (table.method(id), &*table.method(id).name);
    let of = |classes: &[&str]| {
        let mut library = table
            .ancestors(method.owner)
            .iter()
            .filter(|&&class| table.origin(class) != Origin::Source);
        library.any(|&class| classes.contains(&table.simple_name(class)))
    };
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| name.starts_with(prefix));
    let owner = table.name(method.owner);
    let is_pool = owner.contains("Executor")
        || owner.contains("ForkJoin")
        || of(&["Timer", "RecursiveTask", "RecursiveAction"]);
    let task = table.signature(id).parameters.first();
    let runnable = table.library_type(Known::Runnable);
    let takes_task = task.is_some_and(|ty| *ty == Type::Unknown || table.is_subtype(ty, &runnable));
    // A receiver of unknown type may be a thread or a pool.
    let starts_thread = (of(&["Thread", NAMELESS]) && name == "start")
        || (of(&[NAMELESS]) && takes_task && starts(&["submit", "execute", "schedule"]))
        || (is_pool && starts(&["submit", "execute", "invoke", "schedule", "fork", "new"]))
        || (of(&["CompletableFuture", "CompletionStage"]) && name.ends_with("Async"))
        || matches!(name, "parallel" | "parallelStream" | "addShutdownHook");
    let is_reflective = owner.starts_with("java.lang.invoke.")
        || of(&["Unsafe", "MethodHandles", "ObjectInputStream", "ServiceLoader", "XMLDecoder"])
        || (of(&["Beans"]) && name == "instantiate")
        || (of(&["ResourceBundle"])
            && name == "getBundle"
            && !table.subclasses(method.owner).is_empty())
        || (of(&["Method", "Field", "Constructor"])
            && starts(&["invoke", "get", "set", "newInstance"]))
        || (of(&["Class", "ClassLoader"])
            && starts(&["forName", "newInstance", "loadClass", "defineClass"]));
    if name.starts_with("set") && name.ends_with("UncaughtExceptionHandler") {
        return Some("sets code that runs when a thread dies, which has no model");
    }
    if table.ancestors(method.owner).iter().any(|&class| is_setting(table.name(class), name)) {
        return Some("changes what other methods of the library do, and that has no model");
    }
    match (starts_thread, is_reflective) {
        (true, _) => Some("may start a thread, and threads are outside the model"),
        (_, true) => Some("can reach any code or field by reflection, and has no model"),
        _ => None,
    }
}
