//! Candidates about two runs: terms that agree in each round. `c ==> agree(x)` is the term
//! `c ? x : 0`.

use hushflow_logic::{Head, Op, Term};

use super::survey::{Carried, Survey, is_element};
use crate::prove::Prover;

const MAX_RELATED: usize = 6;

/// What the loop carries, and the elements of an array that a counter has passed.
pub fn plain(prover: &mut Prover, survey: &Survey) -> Vec<Term> {
    let carried = survey.slots.iter().filter(|slot| slot.variable.is_some());
    let mut found: Vec<Term> = carried.map(|slot| slot.symbol).collect();
    found.extend(survey.values.iter().map(|value| value.now));
    for counter in survey.counters(prover) {
        let terms = &mut prover.execution.terms;
        for value in &survey.values {
            let key = terms.parts(Op::Select, value.now).map(|[_, key]| key);
            if let Some(key) = key.filter(|&key| terms.sort(key) == terms.sort(counter.now)) {
                let from = terms.apply(Op::Le, &[counter.first, key]);
                let to = terms.apply(Op::Lt, &[key, counter.now]);
                let (passed, zero) = (terms.and(from, to), terms.zero(terms.sort(value.now)));
                found.push(terms.ite(passed, value.now, zero));
            }
        }
    }
    found.retain(|&term| !prover.is_clean(term));
    found
}

/// Also the terms that the loop computes, values under its tests, sums, differences and parities.
pub fn conditional(prover: &mut Prover, survey: &Survey) -> Vec<Term> {
    let mut found = plain(prover, survey);
    let mut values: Vec<Carried> = survey.values.clone();
    values.retain(|value| {
        !is_element(&prover.execution.terms, value.now) && !prover.is_clean(value.now)
    });
    values.truncate(2 * MAX_RELATED);
    let counters = survey.counters(prover);
    let the_loop = &prover.execution.loops()[survey.id];
    let (again, so_far) = (the_loop.again, the_loop.slots[0].symbol);
    let terms = &mut prover.execution.terms;
    found.extend(survey.parts.iter().filter(|&&part| {
        terms.sort(part).entry().is_none()
            && terms.head(part) != Head::Op(Op::Not)
            && part != so_far
            && !terms.arguments(part).contains(&so_far)
    }));
    let mut conditions = vec![again];
    // The first round may overwrite a value.
    conditions.extend(counters.iter().map(|c| terms.apply(Op::Lt, &[c.first, c.now])));
    for &test in survey.tests.iter().take(MAX_RELATED).chain(&survey.earlier_tests) {
        conditions.extend([test, terms.not(test)]);
    }
    for (index, &Carried { now, first, .. }) in values.iter().enumerate() {
        let (sort, zero) = (terms.sort(now), terms.zero(terms.sort(now)));
        found.extend(conditions.iter().map(|&condition| terms.ite(condition, now, zero)));
        if sort.is_number() {
            let two = terms.number(sort.leaf(), 2);
            found.extend([terms.apply(Op::Sub, &[now, first]), terms.apply(Op::Rem, &[now, two])]);
            for other in values[..index].iter().take(MAX_RELATED) {
                if terms.sort(other.now) == sort {
                    found.extend([Op::Sub, Op::Add].map(|op| terms.apply(op, &[now, other.now])));
                }
            }
        }
    }
    found.retain(|&term| !prover.is_clean(term));
    found
}
