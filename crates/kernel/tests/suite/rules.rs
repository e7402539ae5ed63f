//! The rules that need no induction.

use hushflow_kernel::Judgement::{Agree, Holds};
use hushflow_kernel::{Focus, Rule, unfolding};
use hushflow_logic::{Binder, Head, Op, Scalar, Term};

use crate::bench::Bench;

const TRUE: Term = Term::TRUE;

/// The bench, a secret and a public integer.
fn with_policy(policy: &str) -> (Bench, Term, Term) {
    let bench = Bench::new(&format!("high int h; low int l; {policy}"));
    let (h, l) = (bench.input("h"), bench.input("l"));
    (bench, h, l)
}

#[test]
fn visible() {
    let (mut b, h, l) = with_policy("");
    let seven = b.int(7);
    b.step(Rule::Visible, &[], TRUE, Agree(l));
    b.step(Rule::Visible, &[], TRUE, Agree(seven));
    b.accepted();
    b.rejects("does not see", |b| b.step(Rule::Visible, &[], TRUE, Agree(h)));
    let test = b.positive(h);
    b.rejects("does not see", |b| b.step(Rule::Visible, &[], TRUE, Agree(test)));
    b.rejects("other kind", |b| b.step(Rule::Visible, &[], TRUE, Holds(Term::FALSE)));
}

#[test]
fn congruence() {
    let (mut b, h, l) = with_policy("");
    let (square, mixed) = (b.apply(Op::Mul, &[l, l]), b.apply(Op::Div, &[l, h]));
    let public = b.agrees(l);
    b.step(Rule::Congruence, &[public, public], TRUE, Agree(square));
    b.accepted();
    b.rejects("not shown", |b| b.step(Rule::Congruence, &[public, public], TRUE, Agree(mixed)));
    b.rejects("one premise", |b| b.step(Rule::Congruence, &[public], TRUE, Agree(mixed)));
    b.rejects("no arguments", |b| b.step(Rule::Congruence, &[], TRUE, Agree(h)));
    let test = b.positive(l);
    let conditional = b.step(Rule::Visible, &[], test, Agree(l));
    b.rejects("not shown", |b| b.step(Rule::Congruence, &[conditional; 2], TRUE, Agree(square)));
}

#[test]
fn congruence_under_a_quantifier() {
    let (mut b, _, l) = with_policy("");
    let y = b.execution.terms.raw(Head::Bound(0, Scalar::Int), &[]);
    let body = b.apply(Op::Lt, &[y, l]);
    let all = b.execution.terms.raw(Head::Bind(Binder::Forall, 0, Scalar::Int), &[body]);
    let premise = b.agrees(body);
    b.step(Rule::Congruence, &[premise], TRUE, Agree(all));
    b.accepted();
    b.rejects("bound variable", |b| b.step(Rule::Congruence, &[premise], body, Agree(all)));
}

#[test]
fn class() {
    let (mut b, h, _) = with_policy("");
    let zero = b.int(0);
    let nothing = b.execution.terms.raw(Head::Op(Op::Sub), &[h, h]);
    let equation = b.execution.terms.raw(Head::Op(Op::Eq), &[nothing, zero]);
    let (equal, agrees) = (b.holds(TRUE, equation), b.agrees(zero));
    b.step(Rule::Class, &[equal, agrees], TRUE, Agree(nothing));
    b.accepted();
    b.rejects("not shown equal", |b| b.step(Rule::Class, &[equal, agrees], TRUE, Agree(h)));
    b.rejects("not shown equal", |b| b.step(Rule::Class, &[agrees, equal], TRUE, Agree(nothing)));
    let is_zero = b.execution.terms.raw(Head::Op(Op::Eq), &[h, zero]);
    let assumed = b.holds(is_zero, is_zero);
    b.rejects("not shown equal", |b| b.step(Rule::Class, &[assumed, agrees], TRUE, Agree(h)));
}

#[test]
fn declassify() {
    let (mut b, h, l) = with_policy("declassify h to low when l > 0;");
    let (paid, other) = (b.positive(l), b.positive(h));
    let (shown, irrelevant) = (b.holds(paid, paid), b.holds(other, other));
    b.step(Rule::Declassify(0), &[shown], paid, Agree(h));
    b.accepted();
    b.rejects("condition", |b| b.step(Rule::Declassify(0), &[shown], TRUE, Agree(h)));
    b.rejects("condition", |b| b.step(Rule::Declassify(0), &[irrelevant], other, Agree(h)));
    b.rejects("condition", |b| b.step(Rule::Declassify(0), &[], paid, Agree(h)));
    b.rejects("another term", |b| b.step(Rule::Declassify(0), &[shown], paid, Agree(other)));
    b.rejects("no such pair", |b| b.step(Rule::Declassify(1), &[shown], paid, Agree(h)));
}

/// Proves `agree(c ? h : h)` from one release under `c` and one under `!c`.
fn split_on(variable: &str) -> (Bench, [u32; 2], Term, Term) {
    let policy = format!(
        "declassify h to low when {variable} > 0; declassify h to low when {variable} <= 0;"
    );
    let (mut b, h, _) = with_policy(&policy);
    let guard = b.positive(b.input(variable));
    let unless = b.execution.terms.not(guard);
    let branches = [(0, guard), (1, unless)].map(|(pair, when)| {
        let shown = b.holds(when, when);
        b.step(Rule::Declassify(pair), &[shown], when, Agree(h))
    });
    let either = b.execution.terms.raw(Head::Op(Op::Ite), &[guard, h, h]);
    (b, branches, guard, either)
}

#[test]
fn if_else_split() {
    let (mut b, [then, otherwise], guard, either) = split_on("l");
    let agrees = b.agrees(guard);
    b.step(Rule::IfElseSplit, &[agrees, then, otherwise], TRUE, Agree(either));
    b.accepted();
    b.rejects("branch", |b| {
        b.step(Rule::IfElseSplit, &[agrees, otherwise, then], TRUE, Agree(either))
    });
    b.rejects("branch", |b| b.step(Rule::IfElseSplit, &[agrees, then, then], TRUE, Agree(either)));
}

#[test]
fn a_secret_guard_does_not_split() {
    let (mut b, [then, otherwise], guard, either) = split_on("h");
    let known = b.holds(guard, guard);
    b.rejects("guard", |b| {
        b.step(Rule::IfElseSplit, &[known, then, otherwise], TRUE, Agree(either))
    });
}

#[test]
fn weaken() {
    let (mut b, h, l) = with_policy("");
    let (one, [p, q]) = (b.int(1), [h, l].map(|term| b.positive(term)));
    let (pair, both) = (b.execution.terms.raw(Head::Tuple, &[l, one]), b.apply(Op::And, &[p, q]));
    let (agrees, holds) = (b.agrees(pair), b.holds(both, both));
    b.step(Rule::Weaken, &[agrees], TRUE, Agree(l));
    b.step(Rule::Weaken, &[holds], both, Holds(p));
    b.accepted();
    b.rejects("no part", |b| b.step(Rule::Weaken, &[agrees], TRUE, Agree(h)));
    b.rejects("assumes more", |b| b.step(Rule::Weaken, &[holds], q, Holds(p)));
    // A function of the secret may agree while the secret does not.
    let nothing = b.execution.terms.raw(Head::Op(Op::Sub), &[h, h]);
    let shown = b.step(Rule::Determined(Focus::default()), &[], TRUE, Agree(nothing));
    b.rejects("no part", |b| b.step(Rule::Weaken, &[shown], TRUE, Agree(h)));
}

#[test]
fn requires() {
    let (mut b, h, l) = with_policy("requires h > 0;");
    let (required, other) = (b.positive(h), b.positive(l));
    b.step(Rule::Requires, &[], TRUE, Holds(required));
    b.accepted();
    b.rejects("not the precondition", |b| b.step(Rule::Requires, &[], TRUE, Holds(other)));
}

#[test]
fn cases() {
    let (mut b, h, l) = with_policy("");
    let (p, q, zero) = (b.positive(h), b.positive(l), b.int(0));
    let inner = b.apply(Op::Ite, &[q, h, zero]);
    let nested = b.apply(Op::Ite, &[p, inner, zero]);
    let [right, wrong] = [Op::And, Op::Or].map(|op| {
        let guard = b.apply(op, &[p, q]);
        let flat = b.apply(Op::Ite, &[guard, h, zero]);
        b.apply(Op::Eq, &[nested, flat])
    });
    b.holds(TRUE, right);
    b.accepted();
    b.rejects("does not simplify", |b| b.holds(TRUE, wrong));
    b.rejects("does not simplify", |b| b.holds(p, q));
    let agrees = b.agrees(q);
    b.rejects("no formula", |b| b.step(Rule::Cases, &[agrees], TRUE, Holds(q)));
}

#[test]
fn unfold() {
    let (mut b, h, l) = with_policy("");
    let (y, zero) = (b.execution.terms.raw(Head::Bound(0, Scalar::Int), &[]), b.int(0));
    let sum = b.execution.terms.raw(Head::Bind(Binder::Sum, 0, Scalar::Int), &[y, zero, l]);
    let definition = unfolding(&mut b.execution.terms, sum).unwrap();
    let unfolded = b.step(Rule::Unfold(sum), &[], TRUE, Holds(definition));
    let (positive, vanishes) = (b.positive(l), b.apply(Op::Eq, &[sum, zero]));
    let empty = b.execution.terms.not(positive);
    b.step(Rule::Cases, &[unfolded], empty, Holds(vanishes));
    b.accepted();
    b.rejects("definition", |b| b.step(Rule::Unfold(sum), &[], TRUE, Holds(vanishes)));
    b.rejects("definition", |b| b.step(Rule::Unfold(h), &[], TRUE, Holds(definition)));
}

#[test]
fn determined() {
    let (mut b, h, _) = with_policy("declassify h % 4 to low;");
    let [half, quarter, eighth] = [2, 4, 8].map(|divisor| {
        let divisor = b.int(divisor);
        b.apply(Op::Rem, &[h, divisor])
    });
    let always = b.holds(TRUE, TRUE);
    let released = b.step(Rule::Declassify(0), &[always], TRUE, Agree(quarter));
    let rule =
        |opaque: &[Term]| Rule::Determined(Focus { opaque: opaque.to_vec(), ..Focus::default() });
    b.step(rule(&[]), &[released], TRUE, Agree(half));
    b.accepted();
    b.rejects("solver finds", |b| b.step(rule(&[]), &[released], TRUE, Agree(eighth)));
    b.rejects("solver finds", |b| b.step(rule(&[]), &[], TRUE, Agree(half)));
    // Hiding a term from the solver does not make it agree.
    b.rejects("solver finds", |b| b.step(rule(&[eighth]), &[released], TRUE, Agree(eighth)));
}

#[test]
fn a_square_is_not_negative_but_other_products_may_be() {
    let (mut b, h, l) = with_policy("");
    let rule = || Rule::Determined(Focus { linear: true, ..Focus::default() });
    let zero = b.int(0);
    let [square, cube, product] = [&[h, h][..], &[h, h, h], &[h, l]].map(|factors| {
        let product = b.apply(Op::Mul, factors);
        b.apply(Op::Le, &[zero, product])
    });
    b.step(rule(), &[], TRUE, Holds(square));
    b.accepted();
    b.rejects("solver finds", |b| b.step(rule(), &[], TRUE, Holds(cube)));
    b.rejects("solver finds", |b| b.step(rule(), &[], TRUE, Holds(product)));
}

#[test]
fn a_product_as_an_unknown_function_agrees_only_if_its_factors_do() {
    let (mut b, h, l) = with_policy("");
    let rule = || Rule::Determined(Focus { linear: true, ..Focus::default() });
    let [public, secret] = [l, h].map(|factor| b.apply(Op::Mul, &[l, factor]));
    b.step(rule(), &[], TRUE, Agree(public));
    b.accepted();
    b.rejects("solver finds", |b| b.step(rule(), &[], TRUE, Agree(secret)));
}

#[test]
fn an_instance_of_a_premise_has_its_value_from_the_first_run() {
    let (mut b, h, l) = with_policy("function int f(int);");
    let any = b.execution.terms.raw(Head::Bound(0, Scalar::Int), &[]);
    let [everywhere, at_public, at_secret] =
        [any, l, h].map(|index| b.execution.terms.build(Head::Function(0), &[index]));
    let premise = b.agrees(everywhere);
    let rule = |index| Rule::Determined(Focus { instances: vec![index], ..Focus::default() });
    b.step(rule(l), &[premise], TRUE, Agree(at_public));
    b.accepted();
    b.rejects("solver finds", |b| b.step(rule(h), &[premise], TRUE, Agree(at_secret)));
}

#[test]
fn the_solver_needs_a_release_in_both_runs() {
    let (b, branches, _, _) = split_on("h");
    let (h, rule) = (b.input("h"), Rule::Determined(Focus::default()));
    b.rejects("solver finds", |b| b.step(rule, &branches, TRUE, Agree(h)));
}

#[test]
fn a_step_may_not_rest_on_itself_or_on_nothing() {
    let (b, h, _) = with_policy("");
    b.rejects("earlier step", |b| b.step(Rule::Weaken, &[0], TRUE, Holds(Term::FALSE)));
    b.rejects("does not exist", |b| b.step(Rule::Visible, &[], TRUE, Agree(Term(u32::MAX))));
    b.rejects("formula must", |b| b.step(Rule::Cases, &[], h, Holds(h)));
}
