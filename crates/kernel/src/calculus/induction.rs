//! The rules for loops.
//!
//! A derivation may be cyclic, but only through the premises of `loop`. Moments keep the cycle an
//! induction on rounds: the first round rests on nothing of this loop or a later one, and the
//! step on nothing that is known only once the loop is over.

use hushflow_logic::{Head, Moment, Substitution, Term};
use rustc_hash::FxHashSet;

use super::Judgement::Agree;
use super::rules::{Checked, require};
use super::{Checker, Judgement, Rule, Sequent, Step, StepId};
use crate::{Execution, LoopId};

/// An instance of the rule `loop`, where I is a judgement about the loop's symbols:
///
/// ```text
/// E ⟹ I[first]     E, again ⟹ I[next]     E ⟹ agree(again)
/// ────────────────────────────────────────────────────────  E is fixed before the loop
/// E ⟹ I
/// ```
///
/// The last premise keeps two runs in step, so what a loop writes depends on every way out of it.
/// A formula, which speaks of one run, does not need it. With `unstopped`, the conclusion and each
/// premise but the first also assume that the rounds before have not stopped the run.
#[derive(Clone, Copy, Debug)]
pub struct Premises {
    pub conclusion: Sequent,
    pub first: Sequent,
    pub next: Sequent,
    pub in_step: Option<Sequent>,
}

impl Execution {
    /// `None` if the invariant or the entry condition mentions what it must not.
    pub fn loop_premises(
        &mut self,
        id: LoopId,
        entry: Term,
        unstopped: bool,
        invariant: Judgement,
    ) -> Option<Premises> {
        let term = invariant.term();
        let the_loop = self.loops().get(id)?;
        if self.terms.moment(entry) >= the_loop.start || self.terms.moment(term) > the_loop.start {
            return None;
        }
        let (again, so_far) = (the_loop.again, &the_loop.slots[0]);
        let (before, after) =
            if unstopped { (so_far.symbol, so_far.next) } else { (Term::TRUE, Term::TRUE) };
        let symbols = self.terms.subterms([term], |part| self.terms.moment(part) == the_loop.start);
        let slots = symbols.into_iter().filter_map(|symbol| self.slot(symbol));
        let slots: Vec<_> = slots.filter(|slot| slot.0 == id).map(|slot| slot.1.clone()).collect();
        let terms = &mut self.terms;
        let mut at = |value: fn(&crate::Slot) -> Term| match slots.is_empty() {
            true => invariant,
            false => {
                let pairs = slots.iter().map(|slot| (slot.symbol, value(slot)));
                invariant.about(Substitution::new(terms, pairs).apply(terms, term))
            }
        };
        let (first, next) = (at(|slot| slot.first), at(|slot| slot.next));
        let given = terms.and(entry, before);
        Some(Premises {
            conclusion: Sequent { given, claim: invariant },
            first: Sequent { given: entry, claim: first },
            next: Sequent { given: terms.all([given, again, after]), claim: next },
            in_step: matches!(invariant, Agree(_))
                .then_some(Sequent { given, claim: Agree(again) }),
        })
    }

    /// The symbols of loops inside `start..=end` that these terms mention.
    pub fn symbols_between(&self, roots: [Term; 3], start: Moment, end: Moment) -> Vec<Term> {
        let mut parts = self.terms.subterms(roots, |part| self.terms.moment(part) >= start);
        parts.retain(|&part| {
            matches!(
                self.terms.head(part),
                Head::Symbol(_) | Head::Make(_) | Head::Older(_) | Head::Framed(_)
            ) && (start..=end).contains(&self.terms.moment(part))
        });
        parts
    }
}

impl Checker<'_> {
    /// Checks the premises of a `loop` step, given what each step takes for granted.
    pub(super) fn induction(&mut self, step: &Step, needs: &[Moment]) -> Checked {
        let Rule::Loop { id, entry, unstopped } = step.rule else { return Ok(()) };
        let instance = self.execution.loop_premises(id, entry, unstopped, step.conclusion.claim);
        let instance = instance.ok_or("the invariant mentions what comes later")?;
        require(instance.conclusion == step.conclusion, "the conclusion has other assumptions")?;
        let the_loop = &self.execution.loops()[id];
        let mut wanted = vec![(instance.first, the_loop.start), (instance.next, the_loop.end)];
        wanted.extend(instance.in_step.map(|in_step| (in_step, the_loop.end)));
        require(wanted.len() == step.premises.len(), "a premise is missing")?;
        for ((wanted, limit), &premise) in wanted.into_iter().zip(&step.premises) {
            let known = self.steps[premise as usize].conclusion;
            require(
                self.gives(known, &[wanted.given], wanted.claim),
                "a premise shows something else",
            )?;
            require(needs[premise as usize] < limit, "a premise rests on what it is to show")?;
        }
        Ok(())
    }

    /// ```text
    /// ⟹ x₁ ≐ y₁ ∧ …   …
    /// ───────────────────  the loop of each vᵢ is that of wᵢ, with w for v, and x for y
    /// Γ ⟹ v₁ ≐ w₁ ∧ …
    /// ```
    /// The pairs start with a symbol of each of two loops, and cover every symbol of the first loop
    /// and the loops inside it that feeds a paired one. Then both loops compute the same. The premises
    /// are instances of this rule, about symbols that are fixed outside both loops.
    pub(super) fn equal_loops(
        &mut self,
        pairs: &[(Term, Term)],
        premises: &[StepId],
        formula: Term,
    ) -> Checked<Moment> {
        let mut known = Vec::new();
        for &premise in premises {
            let Rule::EqualLoops(equal) = &self.steps[premise as usize].rule else {
                return Err("a premise is not about equal loops");
            };
            known.extend(equal.iter().map(|&(x, y)| (y, x)));
        }
        let execution = &mut *self.execution;
        let outer =
            pairs.first().and_then(|&(v, w)| Some((execution.slot(v)?.0, execution.slot(w)?.0)));
        let (one, other) = outer.ok_or("the first pair is not of two loops")?;
        let [one, other] =
            [one, other].map(|id| execution.loops()[id].start..=execution.loops()[id].end);
        require(one.end() < other.start(), "the second loop does not follow the first")?;
        let mut moments =
            known.iter().flat_map(|&(y, x)| [x, y]).map(|it| execution.terms.moment(it));
        let is_outside = moments.all(|at| !one.contains(&at) && at < *other.start());
        require(is_outside, "a premise is about a symbol of these loops")?;
        let mut alias = Substitution::new(&execution.terms, known);
        let paired: FxHashSet<Term> = pairs.iter().map(|pair| pair.0).collect();
        require(paired.len() == pairs.len(), "a symbol is paired twice")?;
        let mut renaming = Substitution::new(&execution.terms, pairs.iter().copied());
        let mut loops = Vec::new();
        for &(v, w) in pairs {
            let both = execution.slot(v).zip(execution.slot(w));
            let (a, b) = both.map(|(a, b)| (a.0, b.0)).ok_or("a pair is not of loops' symbols")?;
            let inside = one.contains(&execution.loops()[a].start)
                && other.contains(&execution.loops()[b].start);
            require(inside, "a symbol is of another loop")?;
            loops.push((a, b));
            let (ours, theirs) = (execution.feeders(v), execution.feeders(w));
            let needed =
                execution.symbols_between([ours[0], ours[1], ours[2]], *one.start(), *one.end());
            require(needed.iter().all(|symbol| paired.contains(symbol)), "a symbol is not paired")?;
            let terms = &mut execution.terms;
            let same = ours.iter().zip(theirs).all(|(&a, b)| {
                let a = renaming.apply(terms, a);
                a == b || alias.apply(terms, a) == alias.apply(terms, b)
            });
            require(same, "the loops differ")?;
        }
        // Loops correspond one to one and in order, so rounds are nested alike.
        loops.sort_unstable();
        loops.dedup();
        let span = |id: LoopId| (execution.loops()[id].start, execution.loops()[id].end);
        let order = |a, b| (span(a).0.cmp(&span(b).0), span(a).1.cmp(&span(b).1));
        let alike = loops.iter().all(|x| loops.iter().all(|y| order(x.0, y.0) == order(x.1, y.1)));
        require(alike, "the loops are nested differently")?;
        let terms = &mut execution.terms;
        let equations: Vec<Term> = pairs.iter().map(|&(v, w)| terms.equal(v, w)).collect();
        require(terms.all(equations) == formula, "the formula is not that the pairs are equal")?;
        Ok(*other.end())
    }
}
