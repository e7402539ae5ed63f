//! The lowering against the language's rules.
//!
//! In each file of `tests/programs`, every static method with no parameters and a `boolean` result
//! checks one rule. It has to give `true` in the interpreter, and on a JVM.

use std::path::{Path, PathBuf};
use std::process::Command;

use hushflow_ir::interpreter::{Limits, Machine, Stop};
use hushflow_ir::{Inputs, Sources};
use hushflow_java::lower::{Call, Heap, Lowerer, NoHooks};
use hushflow_java::resolve::{MethodId, Table, Type};
use hushflow_java::{Options, Project, add_models};
use hushflow_logic::{Sort, Value};

fn programs() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs");
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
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

fn interpret(table: &Table, method: MethodId) -> Result<(), String> {
    let mut l = Lowerer::new(table, &NoHooks, Heap::Empty);
    let result = l.temporary("result", Sort::BOOL);
    l.program.body = l.block(|l| {
        let value =
            l.call(&Call { method, receiver: None, arguments: Vec::new(), is_virtual: false });
        l.assign(result, value.unwrap());
    });
    let (program, inputs) = (l.finish().program, Inputs::new());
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
fn each_check(mut visit: impl FnMut(&Table, MethodId)) {
    for path in programs() {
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
    each_check(|table, method| {
        failures.extend(
            interpret(table, method)
                .err()
                .map(|why| format!("{}: {why}", table.method_name(method))),
        );
    });
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn each_rule_holds_on_a_jvm() {
    let mut calls = String::new();
    each_check(|table, method| {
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
        .args(programs())
        .output()
        .unwrap();
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    let run = Command::new("java").arg("-cp").arg(folder.path()).arg("Main").output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    assert_eq!(String::from_utf8_lossy(&run.stdout), "");
}
