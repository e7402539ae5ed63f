//! Candidates about values in one run: constants, signs, intervals, equalities and parities.

use hushflow_logic::{Op, Sort, Substitution, Term, Terms};

use super::survey::{Carried, Survey, is_element};
use crate::prove::Prover;

/// Relations are guessed between the first this many numbers.
const MAX_RELATED: usize = 8;

pub fn guess(prover: &mut Prover, survey: &Survey) -> Vec<Term> {
    let mut increments = survey.increments(prover);
    increments.retain(|increment| !is_element(&prover.execution.terms, increment.0.now));
    let again = prover.execution.loops()[survey.id].again;
    let guard_is_early =
        prover.execution.terms.moment(again) <= prover.execution.loops()[survey.id].start;
    let terms = &mut prover.execution.terms;
    let mut found = Vec::new();
    let unchanged: Vec<Term> = survey.values.iter().map(|v| terms.equal(v.now, v.first)).collect();
    found.extend(&unchanged);
    let values = survey.values.iter().zip(unchanged);
    let unchanged: Vec<Term> =
        values.filter(|v| !is_element(terms, v.0.now)).map(|v| v.1).collect();
    let mut literals = Vec::new();
    for &test in &survey.tests {
        literals.extend([test, terms.not(test)]);
        if let Some([a, b]) = terms.parts(Op::Lt, test).or_else(|| terms.parts(Op::Eq, test))
            && terms.sort(a).is_number()
        {
            bounds(terms, survey, a, b, &mut found);
        }
    }
    found.extend(&literals);
    // A value may be spoilt only in the round that ends the loop.
    if guard_is_early && again != Term::TRUE {
        found.extend(literals.iter().chain(&unchanged).map(|&fact| terms.implies(again, fact)));
    }
    // A loop that is not entered changes nothing; one that is may never end.
    if guard_is_early {
        let first = survey.slots.iter().map(|slot| (slot.symbol, slot.first));
        let entered = Substitution::new(terms, first).apply(terms, again);
        found.push(terms.implies(entered, again));
        found.extend(unchanged.iter().map(|&fact| terms.or(entered, fact)));
    }
    // A value may be spoilt only once a flag or a counter says so, or only where an earlier guard does.
    for &test in survey.earlier_tests.iter().chain(survey.tests.iter().take(4)) {
        for condition in [test, terms.not(test)] {
            found.extend(unchanged.iter().take(MAX_RELATED).map(|&f| terms.implies(condition, f)));
        }
    }
    for &(value, step) in &increments {
        let sort = terms.sort(value.now).leaf();
        let [zero, two] = [0, 2].map(|number| terms.number(sort, number));
        for bound in [value.first, zero] {
            found.extend([at_most(terms, bound, value.now), at_most(terms, value.now, bound)]);
        }
        let gone = terms.apply(Op::Sub, &[value.now, value.first]);
        let stride = terms.small_number(step).map(i64::unsigned_abs);
        if stride != Some(1) {
            let modulus = if stride.is_some_and(|stride| stride > 1) { step } else { two };
            let rest = terms.apply(Op::Rem, &[gone, modulus]);
            found.push(terms.equal(rest, zero));
        }
        // A value that is set to constants lies between them.
        for constant in constants(terms, value.next) {
            found
                .extend([at_most(terms, constant, value.now), at_most(terms, value.now, constant)]);
            let (is, was) = (terms.equal(value.now, constant), terms.equal(value.now, value.first));
            found.push(terms.or(is, was));
        }
    }
    for (index, &(a, a_step)) in increments.iter().enumerate().take(MAX_RELATED) {
        for &(b, b_step) in &increments[..index] {
            if terms.sort(a.now) == terms.sort(b.now) {
                found.extend([at_most(terms, a.now, b.now), at_most(terms, b.now, a.now)]);
                let ratio = terms.small_number(a_step).zip(terms.small_number(b_step));
                for (p, q) in ratio.map_or(vec![(1, 1), (1, -1)], |ratio| vec![ratio]) {
                    found.extend(in_proportion(terms, (a, p), (b, q)));
                }
            }
        }
    }
    let plain: Vec<&Carried> = survey.values.iter().filter(|v| !is_element(terms, v.now)).collect();
    let others = || plain.iter().enumerate().take(2 * MAX_RELATED);
    for ((i, a), (j, b)) in others().flat_map(|a| others().map(move |b| (a, b))) {
        if i < j && terms.sort(a.now) == terms.sort(b.now) {
            found.push(terms.equal(a.now, b.now));
        }
    }
    for value in &survey.values {
        if terms.sort(value.now) == Sort::OBJECT {
            let (new, null) = (terms.apply(Op::IsNew, &[value.now]), terms.zero(Sort::OBJECT));
            let is_null = terms.equal(value.now, null);
            found.extend([new, terms.not(new), terms.or(new, is_null), terms.not(is_null)]);
            // What the loop writes through may keep clear of the objects whose fields matter.
            for entry in plain.iter().take(MAX_RELATED) {
                if let Some([_, owner]) = terms.parts(Op::Select, entry.now)
                    && terms.sort(owner) == Sort::OBJECT
                {
                    let is_owner = terms.equal(value.now, owner);
                    found.push(terms.not(is_owner));
                }
            }
        }
    }
    found
}

fn at_most(terms: &mut Terms, a: Term, b: Term) -> Term {
    terms.apply(Op::Le, &[a, b])
}

/// A side of a test may stop at the other, or one past it, unless it started beyond.
fn bounds(terms: &mut Terms, survey: &Survey, a: Term, b: Term, found: &mut Vec<Term>) {
    let one = terms.number(terms.sort(a).leaf(), 1);
    for (low, high) in [(a, b), (b, a)] {
        for high in [high, terms.apply(Op::Add, &[high, one])] {
            let bound = at_most(terms, low, high);
            found.push(bound);
            for value in survey.values.iter().filter(|value| [a, b].contains(&value.now)) {
                let unmoved = terms.equal(value.now, value.first);
                found.push(terms.or(bound, unmoved));
            }
        }
    }
}

/// `q × (a - a₀) = p × (b - b₀)`.
fn in_proportion(
    terms: &mut Terms,
    (a, p): (Carried, i64),
    (b, q): (Carried, i64),
) -> Option<Term> {
    let left = terms.linear(&[(q, a.now), (q.checked_neg()?, a.first)])?.term(terms);
    let right = terms.linear(&[(p, b.now), (p.checked_neg()?, b.first)])?.term(terms);
    Some(terms.equal(left, right))
}

/// The constants that a conditional can give.
fn constants(terms: &Terms, term: Term) -> Vec<Term> {
    let (mut pending, mut found) = (vec![term], Vec::new());
    for _ in 0..12 {
        let Some(term) = pending.pop() else { break };
        match terms.parts(Op::Ite, term) {
            Some([_, a, b]) => pending.extend([a, b]),
            None => found.extend(terms.value(term).map(|_| term)),
        }
    }
    found
}
