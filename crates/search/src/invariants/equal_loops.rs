//! Equal loops give equal terms: pairing the symbols of two loops that compute the same.

use hushflow_kernel::Judgement::Holds;
use hushflow_kernel::{Execution, Rule, StepId};
use hushflow_logic::{Substitution, Term, Terms};

use super::survey::Survey;
use crate::prove::Prover;

/// A pairing may rest on those before it, as when one loop reads what another has written.
pub fn find(prover: &mut Prover, surveys: &[Survey]) -> Vec<StepId> {
    // Only a loop that is paired in full is renamed, so no symbol is renamed twice.
    let (mut found, mut full) = (Vec::new(), Vec::new());
    for (index, later) in surveys.iter().enumerate() {
        let (mut best, wanted) = (None, symbols(prover.execution, later).len());
        let mut most = 0;
        for earlier in &surveys[..index] {
            let (premises, known) = fixed_outside(prover, &full, earlier, later);
            let pairs = pairing(prover.execution, earlier, later, known).unwrap_or_default();
            if pairs.len() > most {
                (most, best) = (pairs.len(), Some((premises, pairs)));
            }
            if most == wanted {
                break;
            }
        }
        let Some((premises, pairs)) = best else { continue };
        let terms = &mut prover.execution.terms;
        let equations: Vec<Term> = pairs.iter().map(|&(v, w)| terms.equal(v, w)).collect();
        let all = terms.all(equations);
        let lemma = prover.add(Rule::EqualLoops(pairs), &premises, Term::TRUE, Holds(all));
        found.push(lemma);
        full.extend((most == wanted).then_some(lemma));
    }
    found
}

/// The lemmas that a pairing of these loops may use, and the earlier symbol for each of their later.
fn fixed_outside(
    prover: &Prover,
    lemmas: &[StepId],
    earlier: &Survey,
    later: &Survey,
) -> (Vec<StepId>, Substitution) {
    let (execution, loops) = (&*prover.execution, prover.execution.loops());
    let (one, other) = (&loops[earlier.id], &loops[later.id]);
    let is_outside = |symbol| {
        execution.slot(symbol).is_some_and(|(id, _)| {
            loops[id].end < other.start && !(one.start..=one.end).contains(&loops[id].start)
        })
    };
    let (mut premises, mut known) = (Vec::new(), Vec::new());
    for &lemma in lemmas {
        if let Rule::EqualLoops(pairs) = &prover.step(lemma).rule
            && pairs.iter().all(|&(x, y)| is_outside(x) && is_outside(y))
        {
            premises.push(lemma);
            known.extend(pairs.iter().map(|&(x, y)| (y, x)));
        }
    }
    (premises, Substitution::new(&execution.terms, known))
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

fn is_same(terms: &mut Terms, alias: &mut Substitution, a: Term, b: Term) -> bool {
    a == b || alias.apply(terms, a) == alias.apply(terms, b)
}

/// Pairs symbols by position, or else by their first values, and drops the pairs that differ.
fn pairing(
    execution: &mut Execution,
    earlier: &Survey,
    later: &Survey,
    mut alias: Substitution,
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
        let position = unpaired.iter().position(|&w| {
            let (a, b) = (execution.feeders(v)[0], execution.feeders(w)[0]);
            is_same(&mut execution.terms, &mut alias, a, b)
        });
        Some((v, unpaired.remove(position?)))
    });
    let by_value: Vec<_> = by_value.collect();
    let pairings = [by_value, by_position].into_iter().filter_map(|mut pairs| {
        pairs.retain(|&(v, w)| execution.terms.sort(v) == execution.terms.sort(w));
        loop {
            let before = pairs.clone();
            let mut renaming = Substitution::new(&execution.terms, before.iter().copied());
            pairs.retain(|&(v, w)| {
                let (ours, theirs) = (execution.feeders(v), execution.feeders(w));
                let needed = execution.symbols_between([ours[0], ours[1], ours[2]], start, end);
                needed.iter().all(|&symbol| before.iter().any(|pair| pair.0 == symbol))
                    && ours.iter().zip(theirs).all(|(&a, b)| {
                        let a = renaming.apply(&mut execution.terms, a);
                        is_same(&mut execution.terms, &mut alias, a, b)
                    })
            });
            if pairs.len() == before.len() {
                break;
            }
        }
        let &(v, w) = pairs.first()?;
        (execution.slot(v)?.0 == earlier.id && execution.slot(w)?.0 == later.id).then_some(pairs)
    });
    pairings.max_by_key(Vec::len)
}
