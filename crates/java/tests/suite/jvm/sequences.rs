//! Runs random sequences of operations on the models and on a JVM's classes, and compares each step.
//!
//! The sequences are made by the Java program in `tests/jvm/sequences`, from one number each. A
//! model may leave a value open, or end the run. It may never give another value than the JVM.

use std::collections::BTreeMap;
use std::fs;
use std::sync::Arc;

use hushflow_ir::interpreter::{Limits, Machine, Stop};
use hushflow_ir::{Expr, Inputs, Location, Meaning, Program, Sources, VarId};
use hushflow_java_link::{Call, Hooks, Linker};
use hushflow_logic::{Attribute, Op, Value};

use super::agreement::{Report, Tracing, lower, on_jvm};
use super::{folder, setting};

const FILES: [&str; 8] =
    ["Main", "Dice", "Thing", "Table", "Spies", "OnCollections", "OnMaps", "OnTexts"];

/// Each operation reports its name, its outcome, and what it leaves behind.
const REPORTS_PER_OPERATION: usize = 3;

/// Which runs of the models are held against the JVM.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    /// The one that a witness takes.
    Witness,
    /// Those that a proof covers, for as long as they are one: past `noWitness`, up to a choice.
    Proof,
}

impl Hooks for Reading {
    fn body(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        let name = l.table.method_name(call.method);
        if name.starts_with("Dice.isInterned") {
            let string = &call.arguments[0];
            let parts = Attribute::ALL.map(|attribute| string.clone().attribute(attribute));
            return Some(string.clone().equals(Expr::apply(Op::Canonical, parts)));
        }
        if *self == Reading::Proof && name.contains("Support.noWitness") {
            return None;
        }
        Tracing.body(l, call)
    }
}

struct Models {
    sources: Sources,
    program: Arc<Program>,
    number: VarId,
}

/// How far one sequence was compared.
struct Comparison {
    /// The reports before the first difference, or before the run's end.
    agreed: usize,
    /// Those of them whose value the model leaves open.
    open: usize,
    end: End,
}

enum End {
    Complete,
    NoWitness,
    /// The model takes no side from this place on.
    Undecided(String),
    /// What the model has in place of the JVM's next report.
    Differs(String),
}

impl Models {
    fn new(files: &[(&str, String)], reading: Reading) -> Models {
        let mut sources = Sources::default();
        let (mut program, number) = lower(&mut sources, files, &reading);
        if reading == Reading::Proof {
            let functions = Arc::make_mut(&mut program).functions.iter_mut();
            for choice in functions.filter(|function| function.name == "Unknown.mishapOf") {
                choice.meaning = Meaning::Unknown;
            }
        }
        Models { sources, program, number }
    }

    fn compare(&self, number: usize, jvm: &[Report]) -> Comparison {
        let chosen = (Location::Variable(self.number, Vec::new()), Value::i32(number as i32));
        let inputs = Inputs::from([chosen]);
        let limits = Limits { steps: 20_000_000, deadline: None };
        let mut machine = Machine::new(&self.program, &inputs, limits);
        let ended = machine.run();
        let mut open = 0;
        for (agreed, (event, expected)) in machine.trace().iter().zip(jvm).enumerate() {
            match event.values.iter().flatten().find_map(Value::as_text) {
                None => open += 1,
                Some(found) if found == expected => {}
                Some(found) => {
                    let end = End::Differs(String::from_utf16_lossy(found));
                    return Comparison { agreed, open, end };
                }
            }
        }
        let agreed = machine.trace().len();
        let end = match ended {
            Ok(()) if agreed == jvm.len() => End::Complete,
            Ok(()) => End::Differs(format!("{agreed} reports in all")),
            Err(Stop::Unmet(span)) if self.sources.place(span).contains("/Support.java") => {
                End::NoWitness
            }
            Err(Stop::Stuck(span) | Stop::Unsupported(span)) => {
                End::Undecided(self.sources.place(span))
            }
            Err(stop) => End::Differs(format!("no more, since {stop}")),
        };
        Comparison { agreed: agreed.min(jvm.len()), open, end }
    }
}

/// The operation in which the two sides part, and the steps that lead there.
fn difference(number: usize, jvm: &[Report], agreed: usize, found: &str) -> (String, String) {
    let lines: Vec<String> = jvm.iter().map(|report| String::from_utf16_lossy(report)).collect();
    let name = lines.get(agreed - agreed % REPORTS_PER_OPERATION).cloned().unwrap_or_default();
    let steps = lines[..lines.len().min(agreed + 1)].chunks(REPORTS_PER_OPERATION);
    let steps: Vec<String> = steps.map(|step| step.join(" | ")).collect();
    let story =
        format!("sequence {number}:\n  {}\n  but the model has: {found}", steps.join("\n  "));
    (name.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ').to_owned(), story)
}

/// `HUSHFLOW_SEQUENCES` says how many to run, and `HUSHFLOW_SEED` which is the first.
#[test]
fn random_sequences_of_operations_agree() {
    let first = setting("HUSHFLOW_SEED", 0);
    let numbers = first..first + setting("HUSHFLOW_SEQUENCES", 200);
    let read = |path: String| fs::read_to_string(folder().join(path)).unwrap();
    let mut files = FILES.map(|name| (name, read(format!("sequences/{name}.java")))).to_vec();
    files.push(("Probe", read("Probe.java".to_owned())));
    let expected = on_jvm(tempfile::tempdir().unwrap().path(), &files, numbers.clone());
    let [witness, proof] = [Reading::Witness, Reading::Proof].map(|it| Models::new(&files, it));

    let (mut reports, mut agreed, mut open) = (0, 0, 0);
    let mut undecided = BTreeMap::<String, usize>::new();
    let mut differences = BTreeMap::<String, Vec<String>>::new();
    for (number, jvm) in numbers.clone().zip(&expected) {
        let mut compared = witness.compare(number, jvm);
        if matches!(compared.end, End::NoWitness) {
            let further = proof.compare(number, jvm);
            compared = if further.agreed >= compared.agreed { further } else { compared };
        }
        (reports, agreed, open) =
            (reports + jvm.len(), agreed + compared.agreed, open + compared.open);
        match compared.end {
            End::Complete => {}
            End::NoWitness => *undecided.entry("no witness".to_owned()).or_default() += 1,
            End::Undecided(place) => *undecided.entry(place).or_default() += 1,
            End::Differs(found) => {
                let (operation, story) = difference(number, jvm, compared.agreed, &found);
                differences.entry(operation).or_default().push(story);
            }
        }
    }

    for (place, count) in &undecided {
        println!("{count:6} undecided at {place}");
    }
    for (operation, stories) in &differences {
        let shortest = stories.iter().min_by_key(|story| story.len()).unwrap();
        println!("{} differ in {operation}, such as {shortest}", stories.len());
    }
    println!(
        "{} sequences, {} operations compared of {}, {open} values open, {} sequences undecided, {} differ",
        numbers.len(),
        agreed / REPORTS_PER_OPERATION,
        reports / REPORTS_PER_OPERATION,
        undecided.values().sum::<usize>(),
        differences.values().map(Vec::len).sum::<usize>(),
    );
    assert!(differences.is_empty());
    assert!(4 * (agreed - open) > 3 * reports, "the models leave too much open");
}
