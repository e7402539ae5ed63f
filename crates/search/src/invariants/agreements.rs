//! Candidates about two runs: terms that agree in each round. `c ==> agree(x)` is the term
//! `c ? x : 0`.

use hushflow_logic::{Head, Op, Term};

use super::survey::{Survey, is_element};
use crate::prove::Prover;

const MAX_RELATED: usize = 6;

pub fn guess(prover: &mut Prover, survey: &Survey) -> Vec<Term> {
    let the_loop = &prover.execution.loops()[survey.id];
    let (again, so_far) = (the_loop.again, the_loop.slots[0].symbol);
    let mut found: Vec<Term> = survey.slots.iter().map(|slot| slot.symbol).collect();
    found.extend(survey.values.iter().map(|value| value.now));
    found.retain(|&term| term != so_far && !prover.is_clean(term));
    let suspects = found.clone();
    found.extend(survey.parts.iter().filter(|&&part| {
        let terms = &prover.execution.terms;
        terms.sort(part).entry().is_none() && !matches!(terms.head(part), Head::Op(Op::Not))
    }));
    let counters = survey.counters(prover);
    let terms = &mut prover.execution.terms;
    let mut conditions = vec![again];
    for &test in survey.tests.iter().take(MAX_RELATED).chain(&survey.earlier_tests) {
        conditions.extend([test, terms.not(test)]);
    }
    let values = survey.values.iter().filter(|value| suspects.contains(&value.now));
    let values: Vec<_> = values.take(2 * MAX_RELATED).collect();
    for (index, value) in values.iter().enumerate() {
        let (sort, now) = (terms.sort(value.now), value.now);
        let zero = terms.zero(sort);
        let plain = !is_element(terms, now);
        found.extend(
            conditions.iter().filter(|_| plain).map(|&condition| terms.ite(condition, now, zero)),
        );
        // A value that the first round overwrites; an entry that a counter has passed.
        for counter in &counters {
            let key = terms.parts(Op::Select, now).map_or(counter.first, |[_, key]| key);
            if terms.sort(key) == terms.sort(counter.now) {
                let (from, to) = (
                    terms.apply(Op::Le, &[counter.first, key]),
                    terms.apply(Op::Lt, &[key, counter.now]),
                );
                let passed = terms.and(from, to);
                found.push(terms.ite(passed, now, zero));
            }
        }
        if sort.is_number() && plain {
            found.push(terms.apply(Op::Sub, &[now, value.first]));
            let two = terms.number(sort.leaf(), 2);
            found.push(terms.apply(Op::Rem, &[now, two]));
            for other in values[..index].iter().take(MAX_RELATED) {
                if terms.sort(other.now) == sort {
                    found.extend([Op::Sub, Op::Add].map(|op| terms.apply(op, &[now, other.now])));
                }
            }
        }
    }
    found.retain(|&term| term != so_far && !prover.is_clean(term));
    found
}
