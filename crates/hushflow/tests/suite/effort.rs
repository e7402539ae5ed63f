//! Budgets in steps, and the timeout behind them.

use crate::support::{folder, hushflow};

/// Secure, by an invariant that takes many questions to the solver.
const DEAR: &str = "high int h; low int l, n; int i;
    while (i < n) { if (i < 0) l = h; i = i + 1; }";

#[test]
fn more_effort_gives_an_answer_that_less_does_not() {
    let files = folder(&[("a.hf", DEAR)]);
    let starved = hushflow(&files, &["check", "a.hf", "--effort=0.001"]);
    assert!(starved.code == 3 && starved.stdout.contains("raise `--effort`"), "{starved:#?}");
    assert!(!(starved.stdout + &starved.stderr).contains("timeout"));
    assert_eq!(hushflow(&files, &["check", "a.hf"]).code, 0);
}

#[test]
fn a_slow_solver_gives_the_same_report() {
    let slow = "#!/bin/sh\nsleep 0.3\nexec z3 \"$@\"\n";
    let files = folder(&[("a.hf", DEAR), ("draft", slow)]);
    let mut install = std::process::Command::new("install");
    assert!(install.current_dir(&files).args(["draft", "slow-z3"]).status().unwrap().success());
    for effort in ["--effort=0.005", "--effort=0.02"] {
        let report =
            |solver| hushflow(&files, &["check", "a.hf", "--proof", effort, solver]).stdout;
        assert_eq!(report("--solver=z3"), report("--solver=slow-z3"));
    }
}

#[test]
fn a_report_says_that_the_timeout_struck() {
    let files = folder(&[("a.hf", DEAR)]);
    let late = hushflow(&files, &["check", "a.hf", "--timeout=1e-9", "--format=json"]);
    assert_eq!(late.code, 3);
    assert!(late.obligations()[0]["reason"].to_string().contains("time ran out"), "{late:#?}");
    assert!(late.json()["warnings"].to_string().contains("the timeout cut"), "{late:#?}");
}
