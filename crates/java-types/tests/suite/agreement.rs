//! Holds the bindings, targets and types in the repository's Java programs against javac's.

use std::fs;
use std::path::Path;
use std::process::Command;

use hushflow_java_types::resolve::Table;

use crate::survey::javac::{Comparison, compare};
use crate::survey::{Files, bodies, java_files};

const FOLDERS: [&str; 4] =
    ["tests/programs", "../java/tests/programs", "../java/tests/jvm/probes", "../../tests/cases"];

/// Puts each program in a package of its own, so that one run of javac takes them all.
fn gather(target: &Path) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let paths = FOLDERS.iter().flat_map(|folder| java_files(&root.join(folder)).unwrap());
    for (number, path) in paths.enumerate() {
        let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
        // Without Lombok, javac would see other classes.
        if !text.lines().any(|line| line.starts_with("package ")) && !text.contains("lombok") {
            let folder = target.join(format!("p{number}"));
            fs::create_dir(&folder).unwrap();
            fs::write(folder.join(path.file_name().unwrap()), format!("package p{number}; {text}"))
                .unwrap();
        }
    }
}

fn attributed(folder: &Path) -> String {
    let program = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/Attributed.java");
    let mut command = Command::new("java");
    command.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]).args([&program, folder]);
    let output = command.output().expect("this test needs JDK 17 on the path");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn each_expression_is_typed_as_javac_types_it() {
    let folder = tempfile::tempdir().unwrap();
    gather(folder.path());
    let (files, printed) = (Files::read(folder.path()).unwrap(), attributed(folder.path()));
    let table = Table::tolerant(&files.sources, &files.models, files.parse().0);
    let bodies = bodies(&table);
    let Comparison { same, wider, folded, unknown, differences } =
        compare(&table, &bodies, &printed).unwrap();
    println!("{same} the same, {wider} wider, {folded} folded, {unknown} unknown");
    let show = |(span, what): &(_, String)| format!("{}: {what}", files.sources.place(*span));
    assert_eq!(differences.iter().map(show).collect::<Vec<_>>(), [""; 0]);
    assert!(same > 9_000 && (wider + unknown) * 100 < same && folded * 10 < same);

    // The comparison sees a wrong answer of each kind.
    for (right, wrong, kind) in [
        ("\tlong\t", "\tint\t", "type"),
        ("(int)", "(long)", "target"),
        ("\tlocal ", "\tfield ", "binding"),
    ] {
        let found = compare(&table, &bodies, &printed.replace(right, wrong)).unwrap().differences;
        assert!(found.iter().filter(|it| it.1.starts_with(kind)).count() > 20, "{kind}");
    }
}
