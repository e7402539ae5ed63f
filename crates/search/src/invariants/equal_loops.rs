//! Equal loops give equal terms: pairing the symbols of two loops that compute the same.

use hushflow_kernel::Judgement::Holds;
use hushflow_kernel::{Execution, Rule, StepId};
use hushflow_logic::{Substitution, Term};

use super::survey::Survey;
use crate::prove::Prover;

pub fn find(prover: &mut Prover, surveys: &[Survey]) -> Vec<StepId> {
    let mut found = Vec::new();
    for (index, later) in surveys.iter().enumerate() {
        let earlier = surveys[..index].iter();
        let Some(pairs) =
            earlier.into_iter().find_map(|earlier| pairing(prover.execution, earlier, later))
        else {
            continue;
        };
        let terms = &mut prover.execution.terms;
        let equations: Vec<Term> = pairs.iter().map(|&(v, w)| terms.equal(v, w)).collect();
        let all = terms.all(equations);
        found.push(prover.add(Rule::EqualLoops(pairs), &[], Term::TRUE, Holds(all)));
    }
    found
}

/// The symbols of the loop and of the loops inside it that feed its live ones, in order.
fn symbols(execution: &Execution, survey: &Survey) -> Vec<Term> {
    let the_loop = &execution.loops()[survey.id];
    let live = survey.slots.iter().filter(|slot| slot.variable.is_some());
    let mut found: Vec<Term> = live.map(|slot| slot.symbol).collect();
    let mut next = 0;
    while let Some(&symbol) = found.get(next) {
        next += 1;
        let Ok(feeders) = execution.feeders(symbol)[..].try_into() else { continue };
        for feeder in execution.symbols_between(feeders, the_loop.start, the_loop.end) {
            if execution.slot(feeder).is_some() && !found.contains(&feeder) {
                found.push(feeder);
            }
        }
    }
    found.sort_unstable();
    found
}

/// Pairs symbols by position, or else by their first values, and drops the pairs that differ.
fn pairing(
    execution: &mut Execution,
    earlier: &Survey,
    later: &Survey,
) -> Option<Vec<(Term, Term)>> {
    let (one, other) = (&execution.loops()[earlier.id], &execution.loops()[later.id]);
    let (start, end) = (one.start, one.end);
    if end >= other.start || execution.terms.head(one.again) != execution.terms.head(other.again) {
        return None;
    }
    let (ours, theirs) = (symbols(execution, earlier), symbols(execution, later));
    let by_position: Vec<_> = ours.iter().copied().zip(theirs.iter().copied()).collect();
    let mut unpaired = theirs;
    let by_value = ours.iter().filter_map(|&v| {
        let position =
            unpaired.iter().position(|&w| execution.feeders(w)[0] == execution.feeders(v)[0])?;
        Some((v, unpaired.remove(position)))
    });
    let by_value: Vec<_> = by_value.collect();
    [by_position, by_value].into_iter().find_map(|mut pairs| {
        pairs.retain(|&(v, w)| execution.terms.sort(v) == execution.terms.sort(w));
        loop {
            let before = pairs.clone();
            let mut renaming = Substitution::new(&execution.terms, before.iter().copied());
            pairs.retain(|&(v, w)| {
                let (ours, theirs) = (execution.feeders(v), execution.feeders(w));
                let needed = execution.symbols_between([ours[0], ours[1], ours[2]], start, end);
                needed.iter().all(|&symbol| before.iter().any(|pair| pair.0 == symbol))
                    && ours
                        .iter()
                        .zip(theirs)
                        .all(|(&a, b)| renaming.apply(&mut execution.terms, a) == b)
            });
            if pairs.len() == before.len() {
                break;
            }
        }
        let &(v, w) = pairs.first()?;
        (execution.slot(v)?.0 == earlier.id && execution.slot(w)?.0 == later.id).then_some(pairs)
    })
}
