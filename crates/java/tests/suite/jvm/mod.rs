//! Holds the lowering and the library models against a real JVM.

mod agreement;
mod beans;
mod calls;
mod expressions;
mod sequences;
mod statements;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use agreement::assert_agreement;
use hushflow_ir::Sources;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/jvm")
}

/// Runs a tool of the JDK, tuned for short runs, and gives what it printed.
fn jdk(tool: &str, arguments: &[&Path]) -> String {
    let prefix = if tool == "javac" { "-J" } else { "" };
    let options = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8"];
    let mut command = Command::new(tool);
    command.args(options.map(|option| format!("{prefix}{option}"))).args(arguments);
    let output = command.env("LC_ALL", "C").output().expect("these tests need JDK 17 on the path");
    assert!(output.status.success(), "{tool}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// A folder with the source of each model.
fn models() -> tempfile::TempDir {
    let mut sources = Sources::default();
    hushflow_java::Models::add(&mut sources, hushflow_java_library::FILES);
    let root = tempfile::tempdir().unwrap();
    for (_, file) in sources.files() {
        let path = root.path().join(file.path.trim_start_matches("<library>/"));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, &*file.text).unwrap();
    }
    root
}

fn setting(name: &str, usual: usize) -> usize {
    std::env::var(name).map_or(usual, |value| value.parse().unwrap())
}

#[test]
fn models_compile_and_declare_what_the_real_classes_do() {
    let report = jdk("java", &[&folder().join("Conformance.java"), models().path()]);
    let compared =
        report.trim_end().strip_prefix("compared ").unwrap_or_else(|| panic!("{report}"));
    assert!(compared.parse::<usize>().unwrap() > 200, "{report}");
}

#[test]
fn the_list_of_signatures_is_that_of_the_jdk() {
    let listed = include_str!("../../../../java-types/signatures/jdk.txt");
    let printed = jdk("java", &[&folder().join("Signatures.java")]);
    assert_eq!(printed.lines().zip(listed.lines()).find(|(real, ours)| real != ours), None);
    assert_eq!(printed.len(), listed.len());
}

/// Each `static void` method with no parameters is one part.
fn probe(class: &str) {
    let text = fs::read_to_string(folder().join(format!("probes/{class}.java"))).unwrap();
    let names = text.lines().filter_map(|line| line.strip_prefix("    static void "));
    let names = names.filter_map(|rest| rest.split_once('(').filter(|cut| cut.1.starts_with(')')));
    let parts: Vec<String> = names.map(|(name, _)| format!("{class}.{name}()")).collect();
    assert_agreement(class, &text, &parts);
}

macro_rules! probes {
    ($($test:ident: $class:literal,)*) => {$(
        #[test]
        fn $test() {
            probe($class);
        }
    )*};
}

probes! {
    strings_agree: "Strings",
    numbers_agree: "Numbers",
    lists_agree: "Lists",
    maps_agree: "Maps",
    streams_agree: "Streams",
    input_and_output_agree: "InputOutput",
    failures_agree: "Failures",
    reflection_agrees: "Reflection",
    mappers_agree: "Mappers",
    responses_agree: "Responses",
}

/// `HUSHFLOW_SEED` picks other methods than the usual ones.
#[test]
fn generated_methods_agree() {
    let seed = std::env::var("HUSHFLOW_SEED").map_or(1, |seed| seed.parse().unwrap());
    let (text, parts) = statements::generate(seed, 60);
    assert_agreement("Generated", &text, &parts);
}
