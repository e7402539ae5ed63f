//! What a loop has to offer for guessing: its live values, its counters, and the tests on them.

use hushflow_kernel::{LoopId, Slot};
use hushflow_logic::{Head, Op, Sort, Substitution, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::prove::Prover;

const MAX_VALUES: usize = 24;
const MAX_PARTS: usize = 48;

pub struct Survey {
    pub id: LoopId,
    /// The slots that feed the goal.
    pub slots: Vec<Slot>,
    /// Those of them that are scalars, and scalar entries of those that are maps.
    pub values: Vec<Carried>,
    /// The terms that feed the goal and vary with this loop's symbols alone.
    pub parts: Vec<Term>,
    /// The atomic formulas among them, and the guards that feed the goal and are fixed earlier.
    pub tests: Vec<Term>,
    pub earlier_tests: Vec<Term>,
}

/// A term over a loop's symbols, with its values in the first round and in the next one.
#[derive(Clone, Copy)]
pub struct Carried {
    pub now: Term,
    pub first: Term,
    pub next: Term,
}

/// The loops that feed the roots, outermost and earliest first.
pub fn of(prover: &mut Prover, roots: &[Term], limit: usize) -> Vec<Survey> {
    let execution = &mut *prover.execution;
    let (mut pending, mut cone) = (roots.to_vec(), FxHashSet::default());
    while let Some(term) = pending.pop() {
        if cone.insert(term) {
            pending.extend(execution.feeders(term));
        }
    }
    let mut cone: Vec<Term> = cone.into_iter().collect();
    cone.sort_unstable();
    let terms = &execution.terms;
    let mut by_moment: FxHashMap<_, Vec<Term>> = FxHashMap::default();
    for &term in
        cone.iter().filter(|&&term| terms.free(term) == 0 && terms.head(term) != Head::Tuple)
    {
        by_moment.entry(terms.moment(term)).or_default().push(term);
    }
    let guards =
        cone.iter().filter_map(|&term| terms.parts(Op::Ite, term).map(|[guard, _, _]| guard));
    let mut guards: Vec<Term> = guards.filter(|&guard| terms.free(guard) == 0).collect();
    guards.sort_unstable();
    guards.dedup();
    let mut ids: Vec<LoopId> =
        cone.iter().filter_map(|&term| Some(execution.slot(term)?.0)).collect();
    ids.sort_unstable_by_key(|&id| execution.loops()[id].start);
    ids.dedup();
    // The last loops are the nearest to the goal.
    let ids = ids.split_off(ids.len().saturating_sub(limit));
    let survey = |id: LoopId| {
        let start = execution.loops()[id].start;
        let mut parts = by_moment.remove(&start).unwrap_or_default();
        let slots: Vec<Slot> =
            parts.iter().filter_map(|&p| Some(execution.slot(p)?.1.clone())).collect();
        let terms = &mut execution.terms;
        let mut first =
            Substitution::new(terms, slots.iter().map(|slot| (slot.symbol, slot.first)));
        let mut next = Substitution::new(terms, slots.iter().map(|slot| (slot.symbol, slot.next)));
        let mut values = Vec::new();
        for &now in &parts {
            let carried = match (terms.head(now), terms.arguments(now)) {
                (Head::Symbol(_), _) => {
                    slots.iter().any(|s| s.symbol == now && s.variable.is_some())
                }
                (Head::Op(Op::Select), &[_, key]) => terms.moment(key) < start,
                (Head::Op(Op::Attribute(_) | Op::TextLength), _) => true,
                _ => false,
            };
            if carried && terms.sort(now).entry().is_none() && values.len() < MAX_VALUES {
                values.push(Carried {
                    now,
                    first: first.apply(terms, now),
                    next: next.apply(terms, now),
                });
            }
        }
        let is_test = |&part: &Term| {
            terms.sort(part) == Sort::BOOL
                && !matches!(terms.head(part), Head::Op(Op::Not | Op::And | Op::Ite))
                && slots.iter().all(|slot| slot.variable.is_some() || slot.symbol != part)
        };
        let tests = parts.iter().copied().filter(is_test).take(MAX_VALUES).collect();
        let earlier = guards.iter().copied().filter(|&guard| terms.moment(guard) < start);
        parts.truncate(MAX_PARTS);
        Survey { id, slots, values, parts, tests, earlier_tests: earlier.take(6).collect() }
    };
    ids.into_iter().map(survey).collect()
}

impl Survey {
    /// The numbers, each with what a round that goes on adds to it.
    pub fn increments(&self, prover: &mut Prover) -> Vec<(Carried, Term)> {
        let again = prover.execution.loops()[self.id].again;
        let terms = &mut prover.execution.terms;
        let conjuncts = terms.conjuncts([again]).into_iter();
        let known: Vec<_> = conjuncts
            .map(|c| terms.parts(Op::Not, c).map_or((c, Term::TRUE), |[atom]| (atom, Term::FALSE)))
            .collect();
        let mut going_on = Substitution::new(terms, known);
        let mut found = Vec::new();
        for &value in &self.values {
            if terms.sort(value.now).is_number() {
                let next = going_on.apply(terms, value.next);
                found.push((value, difference(terms, next, value.now, 4)));
            }
        }
        found
    }

    /// The numbers that go up by one in each round.
    pub fn counters(&self, prover: &mut Prover) -> Vec<Carried> {
        let increments = self.increments(prover).into_iter();
        let by_one =
            |(_, step): &(Carried, Term)| prover.execution.terms.small_number(*step) == Some(1);
        increments.filter(by_one).map(|(counter, _)| counter).collect()
    }
}

/// Whether the term reads an array. Relating such a value to others is seldom worth its cost.
pub fn is_element(terms: &Terms, term: Term) -> bool {
    match (terms.head(term), terms.arguments(term)) {
        (Head::Op(Op::Select), &[_, key]) => terms.sort(key).is_number(),
        (Head::Op(Op::Attribute(_) | Op::TextLength), &[inner]) => is_element(terms, inner),
        _ => false,
    }
}

/// `a - b`, taken inside a few conditionals.
fn difference(terms: &mut Terms, a: Term, b: Term, depth: u32) -> Term {
    match terms.parts(Op::Ite, a) {
        Some([guard, then, otherwise]) if depth > 0 => {
            let [then, otherwise] =
                [then, otherwise].map(|side| difference(terms, side, b, depth - 1));
            terms.ite(guard, then, otherwise)
        }
        _ => terms.apply(Op::Sub, &[a, b]),
    }
}
