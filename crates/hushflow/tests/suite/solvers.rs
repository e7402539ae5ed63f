//! Choosing the solver, and what becomes of a check when the solver fails.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::support::{NEEDS_SOLVER, SECURE, command, folder, hushflow, outcome};

/// A folder with two programs, and a shell script as `bin/z3`.
fn with_mock(script: &str) -> TempDir {
    let script = format!("#!/bin/sh\n{script}\n");
    let files = folder(&[("hard.hf", NEEDS_SOLVER), ("easy.hf", SECURE), ("bin/draft", &script)]);
    // Were the executable written here, another test's fork could hold it open and so keep it busy.
    let mut install = Command::new("install");
    assert!(install.current_dir(&files).args(["bin/draft", "bin/z3"]).status().unwrap().success());
    files
}

fn eventually<T>(mut poll: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(60);
    loop {
        match poll() {
            Some(value) => return value,
            None if Instant::now() < deadline => std::thread::sleep(Duration::from_millis(10)),
            None => panic!("it never happened"),
        }
    }
}

#[test]
fn either_solver_decides_what_needs_one() {
    let files = folder(&[("hard.hf", NEEDS_SOLVER)]);
    for solver in ["z3", "cvc5"] {
        assert_eq!(hushflow(&files, &["check", "hard.hf", "--solver", solver]).code, 0, "{solver}");
    }
}

#[test]
fn a_solver_that_fails_gives_unknown_with_the_cause() {
    let failures = [
        ("echo out of luck >&2; exit 7", "bin/z3", "out of luck"),
        ("while read -r line; do echo banana; done", "bin/z3", "banana"),
        ("while read -r line; do echo unsat; done", "bin/z3", "nonsense"),
        ("exec sleep 100", "bin/z3", "time"),
        ("", "bin/gone", "could not be started"),
        ("", "none", "Z3"),
    ];
    for (script, solver, cause) in failures {
        let timeout = if cause == "time" { "--timeout=1" } else { "--timeout=60" };
        let arguments = ["check", "hard.hf", "--format=json", timeout, "--solver", solver];
        let report = hushflow(with_mock(script), &arguments);
        let reason = report.obligations()[0]["reason"].to_string();
        assert!(report.code == 3 && reason.contains(cause), "{script}: {reason}");
    }
}

#[test]
fn the_solver_starts_only_when_cheaper_steps_fail() {
    let files = with_mock("touch started");
    assert_eq!(hushflow(&files, &["check", "easy.hf", "--solver", "bin/z3"]).code, 0);
    assert!(!files.path().join("started").exists());
    assert_eq!(hushflow(&files, &["check", "hard.hf", "--solver", "bin/z3"]).code, 3);
    assert!(files.path().join("started").exists());
}

#[test]
fn the_solver_is_looked_for_in_the_stated_order() {
    let files = with_mock("echo Z3 version mock");
    let (bin, exe) = (files.path().join("bin"), Path::new(env!("CARGO_BIN_EXE_hushflow")));
    let version = |exe: &Path, variables: &[(&str, &Path)]| {
        outcome(Command::new(exe).arg("--version").env_clear().envs(variables.to_vec())).stdout
    };
    assert!(version(exe, &[]).contains("solver: none"));
    assert!(version(exe, &[("PATH", &bin)]).contains("solver: Z3 version mock"));
    let refused = [("PATH", bin.as_path()), ("HUSHFLOW_SOLVER", Path::new("none"))];
    assert!(version(exe, &refused).contains("solver: none"));

    assert!(Command::new("cp").args([exe, &bin]).status().unwrap().success());
    let system = std::env::var_os("PATH").unwrap();
    let beside = version(&bin.join("hushflow"), &[("PATH", Path::new(&system))]);
    assert!(beside.contains("solver: Z3 version mock"), "{beside}");

    let mut chosen = command(&files, &["check", "hard.hf", "--solver", "z3"]);
    assert_eq!(outcome(chosen.env("HUSHFLOW_SOLVER", "none")).code, 0);
}

#[test]
fn no_child_outlives_a_killed_command() {
    let files = with_mock("sleep 100 & echo $$ $! > draft; mv draft children; wait");
    let mut check = command(&files, &["check", "hard.hf", "--solver=bin/z3", "--timeout=600"]);
    let mut check = check.stdout(Stdio::null()).spawn().unwrap();
    let children = eventually(|| fs::read_to_string(files.path().join("children")).ok());
    check.kill().unwrap();
    check.wait().unwrap();
    for child in children.split_whitespace() {
        let is_alive = |status: String| !status.contains(") Z");
        let status = format!("/proc/{child}/stat");
        eventually(|| (!fs::read_to_string(&status).is_ok_and(is_alive)).then_some(()));
    }
}
