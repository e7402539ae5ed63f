//! Calls each modelled constructor and method of the JDK on samples, and compares with a JVM what
//! it gives or throws, which overrides it calls, and which public supertypes each object has.
//!
//! `tests/jvm/calls` writes the program. A model may leave a value open, or end the run.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use hushflow_ir::interpreter::{Limits, Machine, Stop};
use hushflow_ir::{Expr, Inputs, Location, Sources};
use hushflow_java_library::may_differ_on;
use hushflow_java_link::{Call, Hooks, Legend, Linker, Operand};
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, Origin, Table, Type};
use hushflow_logic::{Attribute, Value};

use super::agreement::{Tracing, lower_and, on_jvm};
use super::{folder, jdk, models, setting};

/// Starts a report of an object's supertypes, or of its tag.
const IS: &str = "is ";

struct Tags;

impl Hooks for Tags {
    fn body(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        if !l.table.method_name(call.method).starts_with("Samples.supertypes") {
            return Tracing.body(l, call);
        }
        let value = call.arguments[0].clone().attribute(Attribute::Tag);
        let text = l.text_of(Operand { ty: Type::INT, value });
        Some(l.new_string(text))
    }
}

/// The class that a tag stands for, and its supertypes.
struct Ancestry {
    name: String,
    all: Vec<String>,
    /// Those that are public in JDK 17.
    public: BTreeSet<String>,
}

fn ancestries(table: &Table, legend: &Legend) -> Vec<Ancestry> {
    let of = |ty: &Type| {
        let classes = ty.class_id().map_or(&[][..], |class| table.ancestors(class));
        let is_public = |&&id: &&ClassId| {
            let class = table.class(id);
            let is_shown = class.origin == Origin::Missing
                || class.decl.modifiers.access == Access::Public
                || class.is_interface();
            is_shown && class.name.starts_with("java") && !class.name.contains(".Sequenced")
        };
        let name = |&id: &ClassId| table.name(id).to_string();
        let all = classes.iter().map(name).collect();
        let public = classes.iter().filter(is_public).map(name).collect();
        Ancestry { name: table.type_name(ty), all, public }
    };
    (1..).map_while(|tag| legend.tag(tag)).map(|(ty, _)| of(ty)).collect()
}

impl Ancestry {
    /// How it differs from an object with these supertypes, beyond what `supertypes.txt` lists.
    fn fault(&self, real: &str) -> Option<String> {
        let real: BTreeSet<String> = real.split_whitespace().map(str::to_owned).collect();
        let is_listed = |name: &&String| self.all.iter().any(|own| may_differ_on(own, name));
        let lacked: Vec<_> = real.difference(&self.public).filter(|it| !is_listed(it)).collect();
        let claimed: Vec<_> = self.public.difference(&real).filter(|it| !is_listed(it)).collect();
        (!lacked.is_empty() || !claimed.is_empty())
            .then(|| format!("{} lacks {lacked:?} and claims {claimed:?}", self.name))
    }
}

/// The text of `Main`, and the number of its parts.
fn generate(scratch: &Path) -> (String, usize) {
    let own = |name: &str| folder().join("calls").join(name);
    let [calls, spies] = ["Calls.java", "Spies.java"].map(own);
    jdk("javac", &["-d".as_ref(), scratch, &calls, &spies, &folder().join("Conformance.java")]);
    let overrides = folder().join("../../../java-library/models/overrides.txt");
    let (models, samples) = (models(), own("samples.txt"));
    let arguments =
        ["-cp".as_ref(), scratch, "Calls".as_ref(), models.path(), &samples, &overrides];
    let text = jdk("java", &arguments);
    let count = text.lines().next().unwrap().trim_start_matches("// ").parse().unwrap();
    (text, count)
}

/// Interprets one part in `HUSHFLOW_STRIDE`, from the one that `HUSHFLOW_SEED` names.
#[test]
fn calls_of_each_modelled_method_agree() {
    let scratch = tempfile::tempdir().unwrap();
    let (main, count) = generate(scratch.path());
    let read = |path: &str| fs::read_to_string(folder().join(path)).unwrap();
    let files =
        [("Main", main), ("Samples", read("calls/Samples.java")), ("Probe", read("Probe.java"))];
    let expected = on_jvm(scratch.path(), &files, 0..count);
    let (mut sources, mut tags) = (Sources::default(), Vec::new());
    let (program, part) =
        lower_and(&mut sources, &files, &Tags, |table, legend| tags = ancestries(table, legend));

    let stride = setting("HUSHFLOW_STRIDE", 59);
    let (mut made, mut complete) = (0, 0);
    let mut faults = BTreeMap::<String, Vec<String>>::new();
    for (number, jvm) in
        expected.iter().enumerate().skip(setting("HUSHFLOW_SEED", 0) % stride).step_by(stride)
    {
        let jvm: Vec<String> = jvm.iter().map(|it| String::from_utf16_lossy(it)).collect();
        let inputs =
            Inputs::from([(Location::Variable(part, Vec::new()), Value::i32(number as i32))]);
        let mut machine =
            Machine::new(&program, &inputs, Limits { steps: 2_000_000, deadline: None });
        let ended = machine.run();
        let texts =
            machine.trace().iter().map(|it| it.values.iter().flatten().find_map(Value::as_text));
        let mut found: Vec<_> = texts.map(|it| it.map(String::from_utf16_lossy)).collect();
        match ended {
            Err(Stop::Stuck(_) | Stop::Unsupported(_)) => {}
            // Any other assumption that fails would drop a real run.
            Err(Stop::Unmet(span)) if sources.place(span).contains("/Support.java") => {}
            Ok(()) if found.len() == jvm.len() => complete += 1,
            _ => found.push(Some("nothing more".to_owned())),
        }
        made += 1;
        for (at, found) in found.iter().enumerate().filter_map(|(at, it)| Some((at, it.as_ref()?)))
        {
            let real = jvm.get(at).map_or("the end", String::as_str);
            if let (Some(tag), Some(real)) = (found.strip_prefix(IS), real.strip_prefix(IS)) {
                let fault = tags[tag.parse::<usize>().unwrap() - 1].fault(real);
                fault.into_iter().for_each(|it| faults.entry(it).or_default().push(jvm[0].clone()));
            } else if found != real {
                let method = jvm[0].split(" with ").next().unwrap().to_owned();
                let story =
                    format!("{}: {found:?}, and {real:?} on the JVM", &jvm[0][method.len()..]);
                faults.entry(method).or_default().push(story);
                break;
            }
        }
    }
    for (fault, stories) in &faults {
        println!("{fault} ({}x) {}", stories.len(), stories[0]);
    }
    let differing: usize = faults.values().map(Vec::len).sum();
    println!("{made} of {count} calls made, {complete} compared to their end, {differing} differ");
    assert!(faults.is_empty());
    assert!(3 * complete > 2 * made, "the models leave too much open");
}
