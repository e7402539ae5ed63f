//! Shell scripts that stand in for solvers that hang, die or talk nonsense.

use std::fs;
use std::process::Command;
use std::time::{Duration, Instant};

use hushflow_smt::{Answer, Solver, SolverCommand, SolverError};
use tempfile::TempDir;

use crate::{patiently, within};

/// The script runs in the returned folder.
fn mock(name: &str, script: &str) -> (TempDir, Solver) {
    let folder = TempDir::new().unwrap();
    let (draft, path) = (folder.path().join("draft"), folder.path().join(name));
    fs::write(&draft, format!("#!/bin/sh\ncd \"$(dirname \"$0\")\"\n{script}\n")).unwrap();
    // Were the executable written here, another test's fork could hold it open and so keep it busy.
    assert!(Command::new("install").args([&draft, &path]).status().unwrap().success());
    (folder, Solver::new(SolverCommand::locate(path.to_str())))
}

/// A script that prints `reply` for each query, and echoes as it should.
fn replying(reply: &str) -> String {
    format!(
        r#"while read -r line; do case $line in
             '(echo '*) printf '%s\n' '{reply}'; echo "$line" | cut -d '"' -f 2;;
           esac; done"#
    )
}

fn failure(script: &str) -> String {
    let (_folder, mut solver) = mock("z3", script);
    solver.check("", patiently()).unwrap_err().to_string()
}

#[test]
fn only_a_lone_answer_counts() {
    let (_folder, mut solver) = mock("z3", &replying("unsat"));
    assert_eq!(solver.check("", patiently()), Ok(Answer::Unsat));

    for reply in ["banana", "", "unsat unsat", "sat unsat", "unsupported unsat", "(unsat)", ")"] {
        let message = failure(&replying(reply));
        assert!(message.contains("nonsense"), "{reply}: {message}");
    }
    for reply in ["(error \"oops\") unsat", "unsat (error \"oops\")"] {
        assert_eq!(failure(&replying(reply)), "the solver reported an error: oops");
    }
}

#[test]
fn floods_are_cut_short() {
    for script in ["yes unsat", "yes '('", "cat /dev/zero"] {
        let message = failure(script);
        assert!(message.contains("nonsense") && message.len() < 300, "{script}: {message}");
    }
    let noisy = format!("head -c 1000000 /dev/zero >&2\n{}", replying("sat"));
    let (_folder, mut solver) = mock("z3", &noisy);
    assert_eq!(solver.check("", patiently()), Ok(Answer::Sat));
}

#[test]
fn a_death_has_its_cause() {
    assert_eq!(
        failure("echo out of luck >&2; exit 7"),
        "the solver died: exit status: 7: out of luck"
    );
    assert!(failure("kill -s SEGV $$").contains("SIGSEGV"));
    assert!(failure("echo unsat").contains("after it printed `unsat`"));
}

#[test]
fn values_of_the_wrong_shape_are_nonsense() {
    let (_folder, mut solver) = mock("z3", &replying("sat"));
    assert_eq!(solver.check("", patiently()), Ok(Answer::Sat));
    let values = solver.values(&["x".to_owned()], patiently().deadline);
    assert!(matches!(values, Err(SolverError::Nonsense(_))), "{values:?}");
}

#[test]
fn a_later_query_restarts_the_solver() {
    let (_folder, mut solver) = mock("z3", "mkdir started && exit 1\nexec z3 \"$@\"");
    assert!(matches!(solver.check("", patiently()), Err(SolverError::Died(_))));
    assert_eq!(solver.check("(assert false)", patiently()), Ok(Answer::Unsat));
}

#[test]
fn a_failed_tactic_is_followed_by_a_fresh_solve() {
    let first = "mkdir started && echo '(error \"tactic failed: canceled\") unsat' && exit";
    let (_folder, mut solver) = mock("z3", &format!("{first}\nexec z3 \"$@\""));
    assert_eq!(solver.check("(assert true)", patiently()), Ok(Answer::Sat));
}

#[test]
fn a_wrapper_of_any_name_is_known_by_its_version() {
    for real in ["z3", "cvc5"] {
        let (_folder, mut solver) = mock("wrapper", &format!("exec {real} \"$@\""));
        assert_eq!(solver.check("(assert false)", patiently()), Ok(Answer::Unsat));
    }
}

#[test]
fn a_solver_that_never_reads_is_killed_with_its_children() {
    let (folder, mut solver) = mock("z3", "sleep 100 & echo $! > draft; mv draft child; wait");
    let more_than_a_pipe_holds = "(assert true)".repeat(100_000);
    let child = (0..50).find_map(|_| {
        assert_eq!(solver.check(&more_than_a_pipe_holds, within(300)), Err(SolverError::Timeout));
        fs::read_to_string(folder.path().join("child")).ok()
    });
    let status = format!("/proc/{}/stat", child.unwrap().trim());
    let deadline = patiently().deadline;
    while fs::read_to_string(&status).is_ok_and(|status| !status.contains(") Z")) {
        assert!(Instant::now() < deadline, "the solver's child lives on");
        std::thread::sleep(Duration::from_millis(10));
    }
}
