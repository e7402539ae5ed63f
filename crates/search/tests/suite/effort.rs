//! The cheap effort, which is for many small obligations.

use std::time::Duration;

use hushflow_ir::{Sources, Verdict};
use hushflow_search::{Decision, Effort, Options, decide};
use hushflow_smt::SolverCommand;

fn decided(program: &str, effort: Effort, solver: &str) -> Decision {
    let mut sources = Sources::default();
    let file = sources.add("test.hf", format!("high int h; low int l; int i; {program}"));
    let obligations = hushflow_lang::lower(&sources, file).unwrap().obligations;
    let options = Options {
        solver: SolverCommand::locate(Some(solver)),
        effort,
        timeout: Duration::from_secs(600),
        proof: false,
        certify: false,
        advise: false,
    };
    decide(&obligations, &sources, &options).unwrap().remove(0)
}

#[test]
fn guided_runs_and_dependencies_decide_with_no_solver() {
    let verdict = |program| decided(program, Effort::cheap(1.0), "none").finding.verdict;
    assert_eq!(verdict("if (h * 7 + 3 == 700000017) l = 1;"), Verdict::Leak);
    assert_eq!(verdict("l = l + h - h;"), Verdict::Secure);
}

#[test]
fn a_small_question_still_goes_to_the_solver() {
    let program = "if (h > 0 && l > 0 && 3 * h + 5 * l == 12) { l = h; }";
    assert_eq!(decided(program, Effort::cheap(1.0), "z3").finding.verdict, Verdict::Secure);
}

#[test]
fn it_gives_up_on_a_large_program_that_the_full_effort_proves() {
    let program = "l = l * l + 1;".repeat(3_000);
    let cheap = decided(&program, Effort::cheap(0.01), "none");
    let reason = cheap.finding.reason.as_ref().unwrap();
    assert!(
        reason.message.contains("the steps ran out") && cheap.warnings.is_empty(),
        "{reason:?}"
    );
    assert_eq!(decided(&program, Effort::full(1.0), "none").finding.verdict, Verdict::Secure);
}
