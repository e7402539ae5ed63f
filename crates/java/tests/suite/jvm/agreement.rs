//! Runs the parts of a Java class on a JVM and in the interpreter, and compares what they report.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hushflow_ir::interpreter::{Limits, Machine, Stop};
use hushflow_ir::{Expr, Inputs, Location, Meaning, Program, Sources, StmtKind, VarId};
use hushflow_java::{Options, Project};
use hushflow_java_link::{Call, Emit, Heap, Hooks, Legend, Linker};
use hushflow_java_types::resolve::{Table, Type};
use hushflow_logic::{Attribute, Sort, Value};

use super::{folder, jdk};

/// Debian's jars of the libraries that have models.
const JARS: [&str; 6] = [
    "jackson-annotations",
    "jackson-core",
    "jackson-databind",
    "gson",
    "spring3-core",
    "spring3-web",
];

/// Traces the reports in place of printing them.
pub struct Tracing;

impl Hooks for Tracing {
    fn body(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        let sink = l.table.method_name(call.method);
        // The default for libraries would end the run, where it may call back.
        if sink.starts_with("hushflow.Json.other") {
            let open = l.function("open", &[], Sort::TEXT, Meaning::Unknown);
            return Some(l.new_string(Expr::Call(open, Vec::new())));
        } else if !sink.starts_with("Probe.exact") && !sink.starts_with("Probe.loose") {
            return l.run_body(call);
        }
        let values = vec![call.arguments[0].clone().attribute(Attribute::Text)];
        l.emit(StmtKind::Emit { sink: sink.into(), values });
        None
    }
}

pub type Report = Vec<u16>;

/// `parts` are calls of the class's methods, which report through `Probe`.
pub fn assert_agreement(class: &str, text: &str, parts: &[String]) {
    let cases =
        parts.iter().enumerate().map(|(number, call)| format!("case {number} -> {call};\n"));
    let main = format!(
        "class Main {{
            static void run(int number) throws Throwable {{ switch (number) {{ {} }} }}
        }}",
        cases.collect::<String>()
    );
    let shared = |name| (name, fs::read_to_string(folder().join(format!("{name}.java"))).unwrap());
    let files = [(class, text.to_owned()), ("Main", main), shared("Probe"), shared("Noisy")];
    let scratch = tempfile::tempdir().unwrap();
    let expected = on_jvm(scratch.path(), &files, 0..parts.len());
    let mut sources = Sources::default();
    let (program, part) = lower(&mut sources, &files, &Tracing);
    let mut faults = Vec::new();
    for (number, (call, expected)) in parts.iter().zip(expected).enumerate() {
        assert!(!expected.is_empty(), "{call} reports nothing");
        let chosen = (Location::Variable(part, Vec::new()), Value::i32(number as i32));
        let found = differences(&program, &sources, &Inputs::from([chosen]), &expected);
        faults.extend(found.into_iter().take(8).map(|fault| format!("{call}: {fault}")));
    }
    assert!(faults.is_empty(), "in {}:\n{}", scratch.keep().display(), faults.join("\n"));
}

/// The reports of `Main.run` on each of these numbers.
pub fn on_jvm(scratch: &Path, files: &[(&str, String)], parts: Range<usize>) -> Vec<Vec<Report>> {
    let jars = JARS.map(|jar| PathBuf::from(format!("/usr/share/java/{jar}.jar")));
    let classes =
        PathBuf::from(std::env::join_paths(jars.iter().map(|it| &**it).chain([scratch])).unwrap());
    let mut paths = vec!["-cp".into(), classes.clone(), "-d".into(), scratch.to_owned()];
    paths.push(folder().join("Console.java"));
    for (name, text) in files {
        paths.push(scratch.join(format!("{name}.java")));
        fs::write(paths.last().unwrap(), text).unwrap();
    }
    jdk("javac", &paths.iter().map(|path| &**path).collect::<Vec<_>>());
    let [from, to] = [parts.start, parts.end].map(|bound| PathBuf::from(bound.to_string()));
    let output = jdk("java", &["-cp".as_ref(), &classes, "Console".as_ref(), &from, &to]);
    let report = |line: &str| line.split_whitespace().map(|unit| unit.parse().unwrap()).collect();
    let reports: Vec<Vec<Report>> =
        output.split_terminator("end\n").map(|part| part.lines().map(report).collect()).collect();
    assert_eq!(reports.len(), parts.len());
    reports
}

/// The program, and the input that says which part it runs.
pub fn lower(
    sources: &mut Sources,
    files: &[(&str, String)],
    hooks: &dyn Hooks,
) -> (Arc<Program>, VarId) {
    lower_and(sources, files, hooks, |_, _| ())
}

/// The same, where `inspect` gets what the program's parts stand for.
pub fn lower_and(
    sources: &mut Sources,
    files: &[(&str, String)],
    hooks: &dyn Hooks,
    inspect: impl FnOnce(&Table, &Legend),
) -> (Arc<Program>, VarId) {
    let ids: Vec<_> =
        files.iter().map(|(name, text)| sources.add(format!("{name}.java"), text)).collect();
    let models = hushflow_java::add_models(sources);
    let project = Project::load(sources, models, &ids, &Options::default()).unwrap();
    let table = project.table();
    let method = table.methods_named(table.find_class("Main").unwrap(), "run")[0];
    let codes = project.codes();
    let mut l = Linker::new(&codes, hooks, Heap::Empty);
    let (part, operand) = l.input("part", &Type::INT);
    l.out.program.body = l.block(|l| {
        l.call(&Call { method, receiver: None, arguments: vec![operand.value], is_virtual: false });
    });
    let finished = l.finish().unwrap();
    inspect(table, &finished.legend);
    (finished.program, part)
}

fn differences(
    program: &Program,
    sources: &Sources,
    inputs: &Inputs,
    jvm: &[Report],
) -> Vec<String> {
    let mut machine = Machine::new(program, inputs, Limits { steps: 50_000_000, deadline: None });
    let ended = machine.run();
    let mut faults = Vec::new();
    for (index, (event, expected)) in machine.trace().iter().zip(jvm).enumerate() {
        let found = event.values.iter().flatten().find_map(Value::as_text);
        if found.map_or(!event.sink.contains("loose"), |found| found != expected) {
            let (found, expected) =
                (found.map(String::from_utf16_lossy), String::from_utf16_lossy(expected));
            faults.push(format!("report {index} is {found:?}, and {expected:?} on the JVM"));
        }
    }
    let count = machine.trace().len();
    if let Err(stop) = ended {
        let place = match stop {
            Stop::Halted(span)
            | Stop::Stuck(span)
            | Stop::Unsupported(span)
            | Stop::Unmet(span) => sources.place(span),
            _ => String::new(),
        };
        faults.insert(0, format!("after {count} reports, {stop}: {place}"));
    } else if count != jvm.len() {
        faults.push(format!("{count} reports, and {} on the JVM", jvm.len()));
    }
    faults
}
