//! The rule `narrow` concludes only what is true of all texts and indices.

use hushflow_kernel::Judgement::Holds;
use hushflow_kernel::{Rule, narrowing};
use hushflow_logic::{Head, Op, Term, Value};

use crate::bench::Bench;

#[test]
fn the_law_holds_of_all_small_slices_and_where_indices_wrap_around() {
    let terms = &mut Bench::new("low int l; high int h;").execution.terms;
    let indices = [i32::MIN, -1, 0, 1, 2, 3, 4, i32::MAX].map(|it| terms.constant(Value::i32(it)));
    let parts = ["", "a", "b", "ab", "ba", "abab"].map(|it| terms.constant(Value::text(it)));
    let text = terms.constant(Value::text("aba"));
    let mut reads = Vec::new();
    for at in indices {
        reads.push((Op::UnitAt, vec![text, at]));
        reads.extend(indices.map(|to| (Op::Slice, vec![text, at, to])));
        reads.extend(parts.map(|part| (Op::StartsWith, vec![text, part, at])));
    }
    reads.extend(parts.map(|part| (Op::EndsWith, vec![text, part])));
    for (from, to) in indices.into_iter().flat_map(|from| indices.map(|to| (from, to))) {
        let slice = terms.raw(Head::Op(Op::Slice), &[text, from, to]);
        for (op, arguments) in &reads {
            let read = terms.raw(Head::Op(*op), arguments);
            let law = narrowing(terms, read, slice).unwrap();
            let value = hushflow_logic::Substitution::new(terms, []).apply(terms, law);
            assert_eq!(value, Term::TRUE, "{op:?} of {arguments:?} in {from:?}..{to:?}");
        }
    }
}

#[test]
fn the_slice_is_of_the_text_that_is_read() {
    let mut b = Bench::new("low int l; high int h;");
    let terms = &mut b.execution.terms;
    let [one, other] = [0; 2].map(|_| terms.symbol(hushflow_logic::Sort::TEXT, 0));
    let [from, to] = [1, 3].map(|it| terms.constant(Value::i32(it)));
    let slice = terms.apply(Op::Slice, &[one, from, to]);
    let [read, stray] = [one, other].map(|text| terms.apply(Op::UnitAt, &[text, from]));
    let law = narrowing(terms, read, slice).unwrap();
    b.step(Rule::Narrow(read, slice), &[], Term::TRUE, Holds(law));
    b.accepted();
    b.rejects("not the law", |b| b.step(Rule::Narrow(stray, slice), &[], Term::TRUE, Holds(law)));
    b.rejects("not the law", |b| {
        b.step(Rule::Narrow(read, slice), &[], Term::TRUE, Holds(Term::FALSE))
    });
}
