//! The rules for loops, and the moments that keep a cyclic derivation an induction.

use hushflow_kernel::Judgement::{self, Agree, Holds};
use hushflow_kernel::{Focus, Rule, Sequent, StepId};
use hushflow_logic::{Op, Term};

use crate::bench::Bench;

const TRUE: Term = Term::TRUE;
const COUNT: &str = "low int l, n; high int h; while (n > 0) { l = l + 1; n = n - 1; }";

fn assume(b: &mut Bench, id: usize, invariant: Judgement) -> StepId {
    b.step(Rule::Loop { id, entry: TRUE, unstopped: false }, &[], TRUE, invariant)
}

/// Gives a `loop` step its premises: agreements by congruence, formulas by the solver from `using`.
fn justify(b: &mut Bench, id: usize, step: StepId, using: [&[StepId]; 2]) -> StepId {
    let invariant = b.steps[step as usize].conclusion.claim;
    let instance = b.execution.loop_premises(id, TRUE, false, invariant).unwrap();
    let wanted = [instance.first, instance.next].into_iter().chain(instance.in_step).enumerate();
    let prove = |(index, Sequent { given, claim }): (usize, Sequent)| match claim {
        Agree(term) => b.agrees(term),
        Holds(_) => b.step(Rule::Determined(Focus::default()), using[index], given, claim),
    };
    let premises = wanted.map(prove).collect();
    b.steps[step as usize].premises = premises;
    step
}

#[test]
fn variables_agree_in_each_round() {
    let mut b = Bench::new(COUNT);
    let steps = ["l", "n"].map(|name| {
        let symbol = b.carried(0, name);
        assume(&mut b, 0, Agree(symbol))
    });
    for step in steps {
        justify(&mut b, 0, step, [&[], &[]]);
    }
    b.accepted();
    b.rejects("something else", |b| {
        b.steps[0].premises.swap(0, 1);
        0
    });
}

#[test]
fn the_guard_may_not_be_forgotten() {
    let mut b = Bench::new("low int l; high int h; while (h > 0) { l = l + 1; h = h - 1; }");
    let l = b.carried(0, "l");
    let step = assume(&mut b, 0, Agree(l));
    let [first, next] = [0, 1].map(|index| b.agrees(b.execution.feeders(l)[index]));
    for (reason, premises) in
        [("missing", vec![first, next]), ("something else", vec![first, next, next])]
    {
        b.rejects(reason, |b| {
            b.steps[step as usize].premises = premises.into();
            step
        });
    }
}

#[test]
fn a_formula_is_inductive() {
    let mut b = Bench::new(COUNT);
    let (now, first) = (b.carried(0, "l"), b.input("l"));
    let grown = b.apply(Op::Le, &[first, now]);
    let step = assume(&mut b, 0, Holds(grown));
    justify(&mut b, 0, step, [&[], &[step]]);
    b.accepted();
}

#[test]
fn the_first_round_may_not_assume_the_invariant() {
    let b = Bench::new(COUNT);
    b.rejects("rests on what it is to show", |b| {
        let step = assume(b, 0, Holds(Term::FALSE));
        justify(b, 0, step, [&[step], &[step]])
    });
}

#[test]
fn two_loops_may_not_vouch_for_each_other() {
    let b = Bench::new(&format!("{COUNT} while (h > 0) h = h - 1;"));
    let [earlier, later] = b.loops()[..] else { unreachable!() };
    b.rejects("rests on what it is to show", |b| {
        let [one, other] = [earlier, later].map(|id| assume(b, id, Holds(Term::FALSE)));
        justify(b, later, other, [&[one], &[one]]);
        justify(b, earlier, one, [&[other], &[other]])
    });
}

#[test]
fn the_exit_condition_is_no_entry_condition() {
    let mut b = Bench::new(COUNT);
    let (again, l) = (b.execution.loops()[0].again, b.carried(0, "l"));
    let entry = b.execution.terms.not(again);
    b.rejects("comes later", |b| {
        b.step(Rule::Loop { id: 0, entry, unstopped: false }, &[], entry, Agree(l))
    });
    b.rejects("no such loop", |b| assume(b, 9, Agree(l)));
}

#[test]
fn an_entry_condition_stays_in_the_conclusion() {
    let mut b = Bench::new(COUNT);
    let entry = b.positive(b.input("h"));
    b.rejects("other assumptions", |b| {
        let (first, next) = (b.holds(entry, entry), b.holds(entry, entry));
        b.step(Rule::Loop { id: 0, entry, unstopped: false }, &[first, next], TRUE, Holds(entry))
    });
}

fn equal_loops(b: &mut Bench, names: &[&str]) -> StepId {
    let [one, other] = b.loops()[..] else { unreachable!() };
    equal_given(b, [one, other], names, &[])
}

fn equal_given(
    b: &mut Bench,
    [one, other]: [usize; 2],
    names: &[&str],
    using: &[StepId],
) -> StepId {
    let pairs: Vec<_> =
        names.iter().map(|name| (b.carried(one, name), b.carried(other, name))).collect();
    let equations: Vec<Term> = pairs.iter().map(|&(v, w)| b.apply(Op::Eq, &[v, w])).collect();
    let all = b.execution.terms.all(equations);
    b.step(Rule::EqualLoops(pairs), using, TRUE, Holds(all))
}

fn both_branches(other: &str) -> Bench {
    Bench::new(&format!(
        "low int l, n; high int h; if (h > 0) {{ while (n > 0) {{ l = l * 2; n = n - 1; }} }} else {{ {other} }}"
    ))
}

#[test]
fn equal_loops_give_equal_results() {
    let mut b = both_branches("while (n > 0) { n = n - 1; l = l + l; }");
    b.rejects("not paired", |b| equal_loops(b, &["l"]));
    equal_loops(&mut b, &["l", "n"]);
    b.accepted();
}

#[test]
fn loops_may_start_from_the_results_of_equal_loops() {
    let two = "while (n > 0) { n = n - 1; m = m + 2; } while (m > 0) { m = m - 1; l = l + 3; }";
    let mut b = Bench::new(&format!(
        "low int l, m, n; high int h; if (h > 0) {{ {two} }} else {{ {two} }}"
    ));
    let [first, second, third, fourth] = b.loops()[..] else { unreachable!() };
    b.rejects("differ", |b| equal_given(b, [second, fourth], &["l", "m"], &[]));
    let other = b.holds(TRUE, TRUE);
    b.rejects("not about equal loops", |b| equal_given(b, [second, fourth], &["l", "m"], &[other]));
    let earlier = equal_given(&mut b, [first, third], &["m", "n"], &[]);
    let later = equal_given(&mut b, [second, fourth], &["l", "m"], &[earlier]);
    b.accepted();
    b.rejects("of these loops", |b| equal_given(b, [second, fourth], &["l", "m"], &[later]));
}

#[test]
fn loops_that_differ_in_start_step_or_guard_are_not_equal() {
    for other in [
        "l = 1; while (n > 0) { l = l * 2; n = n - 1; }",
        "while (n > 0) { l = l * 3; n = n - 1; }",
        "while (n > 1) { l = l * 2; n = n - 1; }",
    ] {
        both_branches(other).rejects("differ", |b| equal_loops(b, &["l", "n"]));
    }
}
