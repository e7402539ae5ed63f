//! Internal to Hushflow, with no stable interface.
//!
//! A witness as a Java program that makes both runs on a JVM.
//!
//! `record` makes a run again in the interpreter, to learn which calls the harness makes. `script`
//! writes those and the initial state as Java, over the classes in the crate's `runtime` folder.
//! `scene` does so for the deeds of a scan's witness.

mod objects;
mod record;
mod scene;
mod script;
mod terms;

use std::collections::BTreeSet;
use std::fmt::Write;

use hushflow_ir::{Goal, Witness};

use hushflow_java_flow::Sink;
use hushflow_java_link::Legend;
use hushflow_java_types::resolve::{MethodId, Table, Type};
use hushflow_witness::deeds::Take;

macro_rules! runtime {
    ($($name:literal)*) => { &[$(include_str!(concat!("../runtime/", $name, ".java"))),*] };
}

const SHARED: &[&str] = runtime!("Judge" "Attempt" "Site" "Loader" "Weaver" "Pool");
/// The class of a run, and all that it needs beside the shared files.
type Runtime = (&'static str, &'static [&'static str]);
const CHECK: Runtime = ("Run", runtime!("Run" "Heap" "Terms" "Policy" "Written"));
const SCAN: Runtime = (
    "Scene",
    runtime!("scan/Scene" "scan/Answer" "scan/Prop" "scan/Fakes" "scan/Sink" "scan/Lines"),
);

const ENTRY_POINTS: &str =
    "    public static void main(String[] arguments) throws InterruptedException {
        System.exit(replay());
    }

    /** Gives the exit code, for a test that must not exit. */
    public static int replay() throws InterruptedException {
";

/// Why a witness cannot be set up from outside.
type Obstacle = String;

/// The source of one class.
pub struct Replay {
    pub source: String,
    /// If there is one, the program only says so.
    pub obstacle: Option<String>,
}

impl Replay {
    /// How every replay starts.
    pub const HEADING: &str = "// Written by Hushflow";
}

/// A goal, with what its program stands for in Java.
pub struct Stage {
    pub goal: Goal,
    pub legend: Legend,
    pub plot: Plot,
}

pub enum Plot {
    /// One call of this method, after which the goal's outputs are read.
    Contract(MethodId),
    Policy {
        entries: Vec<MethodId>,
        rules: Vec<Rule>,
        observes_exceptions: bool,
    },
}

/// A source or a sink, as `Policy.java` takes it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule {
    pub kind: Kind,
    /// A binary name.
    pub owner: String,
    /// A field's name, or a method as [`spell`] gives it. `name(*)` is any overload.
    pub member: String,
    pub parameter: usize,
    /// The name of a source's input, or of a sink.
    pub label: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    ParameterSource,
    ResultSource,
    FieldSource,
    ParameterSink,
    ResultSink,
    ExceptionSink,
    FieldSink,
    /// The method is not called, and its results come from a stream.
    Answered,
}

impl Kind {
    fn constant(self) -> &'static str {
        match self {
            Kind::ParameterSource => "PARAMETER_SOURCE",
            Kind::ResultSource => "RESULT_SOURCE",
            Kind::FieldSource => "FIELD_SOURCE",
            Kind::ParameterSink => "PARAMETER_SINK",
            Kind::ResultSink => "RESULT_SINK",
            Kind::ExceptionSink => "EXCEPTION_SINK",
            Kind::FieldSink => "FIELD_SINK",
            Kind::Answered => "ANSWERED",
        }
    }

    fn is_source(self) -> bool {
        matches!(self, Kind::ParameterSource | Kind::ResultSource | Kind::FieldSource)
    }
}

impl Rule {
    /// A JVM lets nothing come between a call of a constructor and the constructor.
    fn can_be_woven(&self) -> bool {
        !self.member.starts_with("<init>")
    }
}

impl Plot {
    fn rules(&self) -> &[Rule] {
        match self {
            Plot::Contract(_) => &[],
            Plot::Policy { rules, .. } => rules,
        }
    }
}

/// A method's name with the simple names of its parameters' types, as in `f(int,String[])`.
pub fn spell<'a>(name: &str, parameters: impl Iterator<Item = &'a str>) -> String {
    let simple = parameters.map(|ty| ty.rsplit(['.', '$']).next().unwrap_or(ty));
    format!("{name}({})", simple.collect::<Vec<_>>().join(","))
}

pub fn spell_method(table: &Table, id: MethodId) -> String {
    let name = |ty: &Type| table.type_name(ty);
    let parameters: Vec<_> = table.signature(id).parameters.iter().map(name).collect();
    spell(&table.method(id).name, parameters.iter().map(String::as_str))
}

/// The class `name`, which replays a witness of the obligation with this `title`.
pub fn write(
    table: &Table,
    stage: Option<Stage>,
    witness: &Witness,
    title: &str,
    name: &str,
) -> Replay {
    let stage = stage.ok_or_else(|| "the obligation has no such run".to_owned());
    let scripts = stage.and_then(|stage| script::scripts(table, &stage, witness));
    program(scripts, CHECK, title, name)
}

/// As [`write`], for a scan. `seen` has the arguments that a sink of the policy sees.
pub fn write_scan(
    table: &Table,
    sink: &Sink,
    seen: &[usize],
    takes: &[Take],
    title: &str,
    name: &str,
) -> Replay {
    program(scene::scripts(table, sink, seen, takes), SCAN, title, name)
}

fn program(scripts: Result<String, Obstacle>, runtime: Runtime, title: &str, name: &str) -> Replay {
    let mut imports = BTreeSet::new();
    let mut members = ENTRY_POINTS.to_owned();
    match &scripts {
        Ok(scripts) => {
            members += &format!(
                "        return Judge.compare({}::new, {name}::first, {name}::second);\n    }}\n{scripts}",
                runtime.0
            );
            members += "\n    // The rest is the same in every replay.\n";
            runtime.1.iter().chain(SHARED).for_each(|file| nest(file, &mut imports, &mut members));
        }
        Err(obstacle) => {
            let message = objects::quoted(&format!("cannot replay: {obstacle}"));
            members +=
                &format!("        System.out.println({message});\n        return 2;\n    }}\n");
        }
    }
    let title = objects::quoted(title).replace("\\u", "\\\\u");
    let imports: String = imports.into_iter().map(|line| format!("{line}\n")).collect();
    let heading = Replay::HEADING;
    let source = format!(
        "{heading}: the two runs of a leak in {title}.
//
//     java -cp CLASSES {name}.java
//
// exits with 1 if the runs look different, 0 if they do not, and 2 if they cannot be made.
// It runs the program's code, with all of its effects.

{imports}
public final class {name} {{
{members}}}
"
    );
    Replay { source, obstacle: scripts.err() }
}

/// Adds a top-level class as a static member, so that replays can be compiled together.
fn nest(file: &'static str, imports: &mut BTreeSet<&'static str>, members: &mut String) {
    for line in file.lines() {
        if line.starts_with("import ") {
            imports.insert(line);
        } else if line.is_empty() {
            members.push('\n');
        } else if line.starts_with("final class") || line.starts_with("public final class") {
            let _ = writeln!(members, "    {}", line.replacen("final", "static final", 1));
        } else if line.starts_with("abstract class") {
            let _ = writeln!(members, "    {}", line.replacen("class", "static class", 1));
        } else {
            let _ = writeln!(members, "    {line}");
        }
    }
}
