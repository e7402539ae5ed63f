//! Loops. One is unrolled if its guard is constant in each round. Otherwise whatever it changes
//! becomes a symbol, and one round from those symbols defines them all.

use std::collections::{BTreeMap, BTreeSet};

use hushflow_ir::{self as ir, Expr, HintKind, Span, VarId};
use hushflow_logic::{Head, Moment, Sort, Term};
use rustc_hash::FxHashMap;

use super::frames::Extent;
use super::outcome::{Outcome, Target};
use super::state::State;
use super::{Failure, Machine, Role};

/// Unrolling is given up after this many statements.
const MAX_UNROLLED_WORK: usize = 50_000;

/// An index into [`Execution::loops`](super::Execution::loops).
pub type LoopId = usize;

/// `symbols := first; while (again) symbols := next`. The symbols are the paper's `W`.
#[derive(Clone, Debug)]
pub struct Loop {
    pub span: Span,
    /// The moment of its symbols. What happens inside has moments between `start` and `end`.
    pub start: Moment,
    pub end: Moment,
    /// The first slot says that no round so far has stopped the run.
    pub slots: Vec<Slot>,
    /// That the round takes no way out.
    pub again: Term,
    /// Holds in each run that gets here; a hint for search.
    pub reached: Term,
    /// The guards around the loop; a hint for search.
    pub guarded: Term,
    pub hints: Vec<(Span, HintTerm)>,
    /// False for an attempt that was repeated with more symbols.
    pub kept: bool,
}

/// A value that a loop carries from round to round.
#[derive(Clone, Debug)]
pub struct Slot {
    pub variable: Option<VarId>,
    /// The object, if the slot is one entry of a map.
    pub key: Option<Term>,
    pub symbol: Term,
    pub first: Term,
    pub next: Term,
}

#[derive(Clone, Debug)]
pub enum HintTerm {
    Holds(Term),
    Agree(Term),
    Deps(Term, Vec<VarId>),
}

/// What is known of the loops inside the outermost one, so that a nest is not executed
/// exponentially often. It decides only how precise the terms are.
#[derive(Debug, Default)]
pub(super) struct Attempts {
    depth: usize,
    /// The variables changed as a whole, for each loop that was not unrolled.
    changed: FxHashMap<*const ir::Loop, Vec<VarId>>,
    too_long: BTreeSet<*const ir::Loop>,
}

impl Machine<'_> {
    pub(super) fn repeat(
        &mut self,
        code: &ir::Loop,
        span: Span,
        state: State,
    ) -> Result<Outcome, Failure> {
        let (known, before) = (state.known, state.clone());
        let mark = (self.out.record.log.len(), self.out.loops.len());
        self.attempts.depth += 1;
        let mut outcome = match self.unrolled(code, span, state)? {
            Some(outcome) => outcome,
            None => self.carried(code, span, &before, mark)?,
        };
        self.attempts.depth -= 1;
        if self.attempts.depth == 0 {
            self.attempts = Attempts::default();
        }
        self.close(&mut outcome, Target::PastLoop, known);
        Ok(outcome)
    }

    /// One round, and whether its guard was a constant.
    fn round(
        &mut self,
        code: &ir::Loop,
        span: Span,
        state: State,
    ) -> Result<(Outcome, bool), Failure> {
        self.spend()?;
        let mut outcome = self.block(&code.test, state)?;
        let Some(state) = outcome.take_running() else { return Ok((outcome, true)) };
        self.span = span;
        let guard = self.guard(&code.guard, &state)?;
        let rest = self.branch(guard, state, |machine, taken, state| match taken {
            true => machine.block(&code.body, state),
            false => Ok(Outcome::exit(Target::PastLoop, state)),
        })?;
        self.append(&mut outcome, rest);
        Ok((outcome, self.out.terms.value(guard).is_some()))
    }

    fn unrolled(
        &mut self,
        code: &ir::Loop,
        span: Span,
        state: State,
    ) -> Result<Option<Outcome>, Failure> {
        let (settings, work) = (self.out.settings, self.work);
        let bounded = settings.bound.is_some();
        let wanted = settings.unroll_hinted || code.hints.is_empty();
        if !bounded && (!wanted || self.attempts.too_long.contains(&(code as _))) {
            return Ok(None);
        }
        let mut outcome = Outcome::normal(state);
        let (mut rounds, mut open_rounds) = (0, 0);
        while let Some(mut state) = outcome.take_running() {
            if let Some(bound) = settings.bound {
                if open_rounds > bound || rounds > settings.unroll.saturating_add(bound) {
                    self.cut_off(&mut state);
                    outcome.normal = Some(state);
                    break;
                }
            } else if rounds > settings.unroll || self.work - work > MAX_UNROLLED_WORK {
                self.attempts.too_long.insert(code);
                return Ok(None);
            } else if open_rounds > 0 {
                return Ok(None);
            }
            let (next, constant) = self.round(code, span, state)?;
            // A guard that is written as a constant says nothing of how the loop ends.
            let open = !constant || matches!(code.guard, Expr::Const(_)) && !next.exits.is_empty();
            (rounds, open_rounds) = (rounds + 1, open_rounds + u32::from(open));
            self.append(&mut outcome, next);
        }
        Ok(Some(outcome))
    }

    /// Gives symbols to more and more of the state, until a round changes nothing else.
    fn carried(
        &mut self,
        code: &ir::Loop,
        span: Span,
        before: &State,
        mut mark: (usize, usize),
    ) -> Result<Outcome, Failure> {
        let guess = self.attempts.changed.get(&(code as _)).into_iter().flatten();
        let mut extents: BTreeMap<VarId, Extent> = guess.map(|&v| (v, Extent::Whole)).collect();
        let context = self.context;
        let reached = self.facts.latest(before.known).chain([context, before.alive]);
        let reached = self.out.terms.all(reached);
        loop {
            self.out.record.log.truncate(mark.0);
            self.out.loops[mark.1..].iter_mut().for_each(|abandoned| abandoned.kept = false);
            mark.1 = self.out.loops.len();
            let start = self.tick();
            let (head, mut slots) = self.with_symbols(before, &extents, start);
            self.context = self.out.terms.and(reached, slots[0].symbol);
            self.log_change("loop", span, before, &head);
            slots.iter().for_each(|slot| self.out.record.made(slot.symbol, span));
            let hints = self.hints(code, &head)?;
            let (mut outcome, _) = self.round(code, span, head.clone())?;
            self.context = context;
            self.settle(&mut outcome);
            let tail = outcome.normal.take();
            if tail.as_ref().is_some_and(|tail| self.widen(&mut extents, &head, tail, start)) {
                continue;
            }
            let whole = extents.iter().filter(|entry| *entry.1 == Extent::Whole);
            self.attempts.changed.insert(code, whole.map(|entry| *entry.0).collect());
            let mut again = Term::FALSE;
            if let Some(tail) = &tail {
                self.carry(&mut slots, &extents, tail, start);
                let leaves = self.out.terms.any(outcome.exits.iter().map(|exit| exit.when));
                again = self.out.terms.not(leaves);
            }
            let leaves = self.out.terms.not(again);
            let ended = self.out.terms.all([before.alive, slots[0].symbol, leaves]);
            if outcome.exits.is_empty() {
                outcome.normal = Some(head);
            }
            for state in outcome.states() {
                state.alive = self.out.terms.and(ended, state.alive);
            }
            for (index, slot) in slots.iter().enumerate() {
                if let Head::Symbol(symbol) = self.out.terms.head(slot.symbol) {
                    self.out.roles[symbol as usize] = Role::Carried(self.out.loops.len(), index);
                }
            }
            let (guarded, end) = (self.out.terms.all(self.facts.latest(self.guards)), self.tick());
            let kept = true;
            self.out.loops.push(Loop {
                span,
                start,
                end,
                slots,
                again,
                reached,
                guarded,
                hints,
                kept,
            });
            return Ok(outcome);
        }
    }

    fn hints(&mut self, code: &ir::Loop, head: &State) -> Result<Vec<(Span, HintTerm)>, Failure> {
        let mut hints = Vec::new();
        for hint in &code.hints {
            let term = match &hint.kind {
                HintKind::Holds(formula) => HintTerm::Holds(self.value(formula, head)?),
                HintKind::Agree(term) => HintTerm::Agree(self.value(term, head)?),
                HintKind::Deps(term, on) => HintTerm::Deps(self.value(term, head)?, on.clone()),
            };
            if matches!(term, HintTerm::Holds(f) if self.out.terms.sort(f) != Sort::BOOL) {
                return self.malformed("internal error: a lowered invariant is no formula");
            }
            hints.push((hint.span, term));
        }
        Ok(hints)
    }
}
