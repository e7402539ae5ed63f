//! The lowering against the language's rules.
//!
//! In each file of `tests/programs`, every static method with no parameters and a `boolean` result
//! checks one rule. It has to give `true` in the interpreter, and on a JVM. Those of
//! `tests/programs25` need JDK 25 for the latter.

use std::path::{Path, PathBuf};
use std::process::Command;

use hushflow_ir::interpreter::{Limits, Machine, Stop};
use hushflow_ir::{Inputs, Sources};
use hushflow_java::{Options, Project, add_models};
use hushflow_java_link::{Call, Emit, Heap, Linker, NoHooks};
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::{MethodId, Table, Type};
use hushflow_logic::{Sort, Value};

/// The mutants of each program.
const ROUNDS: usize = 30;

const FOLDERS: [&str; 2] = ["programs", "programs25"];

fn programs(folders: &[&str]) -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
    let entries = folders.iter().flat_map(|folder| root.join(folder).read_dir().unwrap());
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn checks(table: &Table) -> Vec<MethodId> {
    let methods = table.class(table.source_classes()[0]).methods.iter().copied();
    let is_check = |&id: &MethodId| {
        let signature = table.signature(id);
        table.method(id).is_static
            && signature.parameters.is_empty()
            && signature.result == Type::BOOLEAN
    };
    methods.filter(is_check).collect()
}

pub fn interpret(table: &Table, method: MethodId) -> Result<(), String> {
    let codes = Codes::new(table);
    let mut l = Linker::new(&codes, &NoHooks, Heap::Empty);
    let result = l.temporary("result", Sort::BOOL);
    l.out.program.body = l.block(|l| {
        let value =
            l.call(&Call { method, receiver: None, arguments: Vec::new(), is_virtual: false });
        l.assign(result, value.unwrap());
    });
    let (program, inputs) = (l.finish().unwrap().program, Inputs::new());
    let mut machine = Machine::new(&program, &inputs, Limits { steps: 1_000_000, deadline: None });
    match machine.run() {
        Ok(()) if machine.scalar(result) == Some(Value::Bool(true)) => Ok(()),
        Ok(()) => Err(format!("gives {:?}", machine.scalar(result))),
        Err(stop @ (Stop::Halted(at) | Stop::Stuck(at) | Stop::Unsupported(at))) => {
            Err(format!("{stop} at {}: {}", table.sources.place(at), table.sources.text(at)))
        }
        Err(stop) => Err(stop.to_string()),
    }
}

/// Calls `visit` with each check of each program.
fn each_check(folders: &[&str], mut visit: impl FnMut(&Table, MethodId)) {
    for path in programs(folders) {
        let mut sources = Sources::default();
        let file = sources.add(path.display().to_string(), std::fs::read_to_string(&path).unwrap());
        let models = add_models(&mut sources);
        let project = Project::load(&sources, models, &[file], &Options::default()).unwrap();
        let checks = checks(project.table());
        assert!(!checks.is_empty(), "{path:?} checks nothing");
        checks.into_iter().for_each(|method| visit(project.table(), method));
    }
}

#[test]
fn each_rule_holds_in_the_interpreter() {
    let mut failures = Vec::new();
    each_check(&FOLDERS, |table, method| {
        failures.extend(
            interpret(table, method)
                .err()
                .map(|why| format!("{}: {why}", table.method_name(method))),
        );
    });
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// Swaps one word or symbol of a line for another of the same text.
fn mutated(line: &str, words: &[&str], random: &mut fastrand::Rng) -> String {
    let mut parts = pieces(line);
    let at = random.usize(..parts.len());
    let is_word = |part: &str| part.starts_with(char::is_alphanumeric);
    let alike: Vec<_> = words.iter().filter(|word| is_word(word) == is_word(parts[at])).collect();
    parts[at] = alike[random.usize(..alike.len())];
    parts.concat()
}

fn pieces(text: &str) -> Vec<&str> {
    let ends = text.match_indices(|c: char| !c.is_alphanumeric());
    let mut cuts: Vec<usize> = ends.flat_map(|(at, symbol)| [at, at + symbol.len()]).collect();
    cuts.extend([0, text.len()]);
    cuts.sort();
    cuts.dedup();
    cuts.windows(2).map(|cut| &text[cut[0]..cut[1]]).collect()
}

/// Most mutants do not compile. Each must be refused at a place, or lowered and run.
#[test]
fn a_damaged_program_is_refused_or_lowered() {
    let mut random = fastrand::Rng::with_seed(17);
    let (mut refused, mut lowered) = (0, 0);
    for path in programs(&FOLDERS) {
        let text = std::fs::read_to_string(path).unwrap();
        let words = pieces(&text);
        for _ in 0..ROUNDS {
            let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
            let at = random.usize(..lines.len());
            lines[at] = mutated(&format!("{} ", lines[at]), &words, &mut random);
            let mut sources = Sources::default();
            let file = sources.add("T.java", lines.join("\n"));
            let models = add_models(&mut sources);
            match Project::load(&sources, models, &[file], &Options::default()) {
                Err(errors) => {
                    assert!(errors.iter().all(|error| error.span.is_some()), "{}", lines[at]);
                    refused += 1;
                }
                Ok(project) => {
                    let table = project.table();
                    let is_near =
                        |&id: &MethodId| sources.position(table.method(id).span).line > at;
                    let near = checks(table).into_iter().find(is_near);
                    lowered += usize::from(near.is_some_and(|id| interpret(table, id).is_err()));
                }
            }
        }
    }
    assert!(
        refused > 0 && lowered > 0,
        "{refused} were refused, and {lowered} went wrong in a run"
    );
}

#[test]
fn each_rule_holds_on_a_jvm() {
    run_on_a_jvm("programs");
}

#[test]
#[ignore = "it needs JDK 25 on the path"]
fn each_rule_of_java_25_holds_on_a_jvm() {
    run_on_a_jvm("programs25");
}

fn run_on_a_jvm(programs_folder: &str) {
    let mut calls = String::new();
    each_check(&[programs_folder], |table, method| {
        calls += &format!("if (!{0}) System.out.println(\"{0}\");\n", table.method_name(method));
    });
    let folder = tempfile::tempdir().unwrap();
    let main = folder.path().join("Main.java");
    std::fs::write(
        &main,
        format!(
            "class Main {{ public static void main(String[] a) throws Exception {{ {calls} }} }}"
        ),
    )
    .unwrap();
    let compiled = Command::new("javac")
        .args(["-encoding", "UTF-8", "-d"])
        .arg(folder.path())
        .arg(&main)
        .args(programs(&[programs_folder]))
        .output()
        .unwrap();
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    let run = Command::new("java").arg("-cp").arg(folder.path()).arg("Main").output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    assert_eq!(String::from_utf8_lossy(&run.stdout), "");
}
