//! Sound steps are a proof only if they end in the goal of a whole execution.

use hushflow_ir::{Obligation, Sources, Verdict};
use hushflow_kernel::{Comparison, Proof, Rejection, Ruling, Settings, execute};
use hushflow_logic::Term;

use crate::bench::{Bench, patiently};

/// Shows each duty by congruence or by cases.
fn directly(b: &mut Bench, comparison: Comparison) -> Result<Proof, Rejection> {
    let duties = b.execution.duties(0, comparison).unwrap();
    let [trace, outputs] = [duties.trace, duties.outputs].map(|duty| b.agrees(duty.claim.term()));
    let holds = b.holds(duties.holds.given, duties.holds.claim.term());
    b.check(comparison, [trace, outputs, holds])
}

#[test]
fn steps_about_another_term_prove_nothing() {
    assert!(
        directly(&mut Bench::new("low int l; high int h; l = l + 1;"), Comparison::ByBirth).is_ok()
    );
    let mut b = Bench::new("low int l; high int h; l = h;");
    let roots = [b.agrees(Term::SILENCE), b.agrees(b.input("l")), b.holds(Term::TRUE, Term::TRUE)];
    assert!(matches!(b.check(Comparison::ByBirth, roots), Err(Rejection::Goal(_))));
}

#[test]
fn only_flows_to_one_observer_are_joined() {
    let mut sources = Sources::default();
    let file = sources.add("t.hf", "levels a < b < c; a int x, y; b int z; c int h; y = h;");
    let unit = hushflow_lang::lower(&sources, file).unwrap();
    let claims: Vec<_> = unit.obligations.iter().map(|each| &each.goals[0].claim).collect();
    let mut execution = execute(&unit.program, &claims, Settings::default(), patiently()).unwrap();
    let joint = execution.join(&[0, 1]).unwrap();
    let outputs = |goal| execution.goal(goal).flow.as_ref().unwrap().outputs.clone();
    assert_eq!(outputs(joint), [outputs(0), outputs(1)].concat());
    assert_eq!(execution.join(&[0, claims.len() - 1]), None);
}

#[test]
fn a_bounded_execution_proves_only_what_has_no_longer_run() {
    let with = |bound, program: &str| {
        let settings = Settings { bound: Some(bound), ..Settings::default() };
        let mut b = Bench::with(&format!("low int l, n; high int h; int i; {program}"), settings);
        directly(&mut b, Comparison::ByBirth).is_ok()
    };
    assert!(!with(2, "while (i < n) { if (i == 7) l = h; i = i + 1; }"));
    let at_most_five = "while (i < 5 && i < n) { l = l + 1; i = i + 1; }";
    assert_eq!([3, 5].map(|bound| with(bound, at_most_five)), [false, true]);
}

#[test]
fn a_branch_that_does_not_end_says_nothing_of_the_other() {
    let claim = "int x, y; prove [if (y > 0) { while (true) { x = 0; } } else { x = 1; }] x == ";
    assert!(directly(&mut Bench::new(&format!("{claim} 1;")), Comparison::ByBirth).is_ok());
    assert!(directly(&mut Bench::new(&format!("{claim} 0;")), Comparison::ByBirth).is_err());
}

#[test]
fn paths_are_followed_to_their_end() {
    let program = "low Object x; low field Object next; low field int f; high int h; Object y;
        x = new; y = new; x.next = y; y.f = ";
    for depth in 0..4 {
        let secure = directly(&mut Bench::new(&format!("{program} 1;")), Comparison::ByPath(depth));
        assert_eq!(secure.is_ok(), depth >= 2, "depth {depth}");
        assert!(
            directly(&mut Bench::new(&format!("{program} h;")), Comparison::ByPath(depth)).is_err()
        );
    }
}

fn obligations(text: &str) -> Vec<Obligation> {
    let mut sources = Sources::default();
    let file = sources.add("t.hf", text);
    hushflow_lang::lower(&sources, file).unwrap().obligations
}

#[test]
fn a_proof_makes_only_its_own_goal_secure() {
    let text = "low int a, b; high int h; b = h;";
    let [clean, leaking] = &obligations(text)[..] else { unreachable!() };
    let goal = &clean.goals[0];
    let execution = execute(&goal.program, &[&goal.claim], Settings::default(), patiently());
    let mut bench = Bench { execution: execution.unwrap(), steps: Vec::new() };
    let proofs = [directly(&mut bench, Comparison::ByBirth).unwrap()];
    assert_eq!(Ruling::proved(clean, &proofs).unwrap().verdict, Verdict::Secure);

    let both = Obligation { goals: [&*clean.goals, &leaking.goals].concat(), ..clean.clone() };
    let other_program = &obligations(&format!("{text} a = h;"))[0];
    for obligation in [leaking, &both, other_program] {
        assert!(Ruling::proved(obligation, &proofs).is_none());
    }
    assert!(Ruling::proved(&both, &[proofs.clone(), proofs].concat()).is_none());
    assert!(Ruling::proved(clean, &[]).is_none());
}

#[test]
fn explaining_a_ruling_does_not_change_its_verdict() {
    let unknown = Ruling::unknown("l", Default::default(), hushflow_ir::Diagnostic::general("why"));
    assert_eq!(unknown.explained(|it| it.verdict = Verdict::Secure).verdict, Verdict::Unknown);
}

#[test]
fn the_terms_of_another_execution_prove_nothing() {
    let mut leaking = Bench::new("low int l; high int h; l = l + h;");
    let mut harmless = Bench::new("low int l; high int h; l = l * l;");
    assert!(directly(&mut harmless, Comparison::ByBirth).is_ok());
    leaking.execution.terms = harmless.execution.terms;
    let outcome = directly(&mut leaking, Comparison::ByBirth).err();
    assert_eq!(outcome, Some(Rejection::Goal("the terms are not those of the execution")));
}
