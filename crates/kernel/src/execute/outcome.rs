//! The ways in which a statement can end, and the merge of `ifElse^dep`.

use hushflow_ir::Label;
use hushflow_logic::{Head, Term};

use super::Machine;
use super::state::{Known, State};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Label(Label),
    Handler,
    /// The statement after the loop whose guard failed.
    PastLoop,
}

#[derive(Clone, Debug)]
pub(super) struct Exit {
    pub target: Target,
    pub when: Term,
    pub state: State,
}

/// A run takes the first exit whose condition holds, and if none does, goes on in `normal`.
/// There is one exit for a target at most.
#[derive(Clone, Debug, Default)]
pub(super) struct Outcome {
    pub exits: Vec<Exit>,
    pub normal: Option<State>,
}

impl Outcome {
    pub fn normal(state: State) -> Outcome {
        Outcome { exits: Vec::new(), normal: Some(state) }
    }

    pub fn exit(target: Target, state: State) -> Outcome {
        Outcome { exits: vec![Exit { target, when: Term::TRUE, state }], normal: None }
    }

    /// The state to run the next statement in, if there is a run to do so.
    pub fn take_running(&mut self) -> Option<State> {
        self.normal.take_if(|state| !state.is_dead())
    }

    pub fn states(&mut self) -> impl Iterator<Item = &mut State> {
        self.exits.iter_mut().map(|exit| &mut exit.state).chain(&mut self.normal)
    }

    /// Splits off the exit to `target` and all that comes after it.
    pub fn split(&mut self, target: Target) -> Option<(Exit, Outcome)> {
        let position = self.exits.iter().position(|exit| exit.target == target)?;
        let later = self.exits.split_off(position + 1);
        Some((self.exits.pop()?, Outcome { exits: later, normal: self.normal.take() }))
    }
}

impl Machine<'_> {
    /// Goes on from `outcome`, whose normal state has been taken, with `next`.
    pub(super) fn append(&mut self, outcome: &mut Outcome, next: Outcome) {
        outcome.normal = next.normal;
        for exit in next.exits {
            let Some(position) = outcome.exits.iter().position(|e| e.target == exit.target) else {
                outcome.exits.push(exit);
                continue;
            };
            let terms = &mut self.out.terms;
            let between = terms.any(outcome.exits[position + 1..].iter().map(|e| e.when));
            let none_between = terms.not(between);
            let reached = terms.and(none_between, exit.when);
            let earlier = &mut outcome.exits[position];
            earlier.state = self.merge(earlier.when, &earlier.state, exit.state, Known::default());
            earlier.when = self.out.terms.or(earlier.when, reached);
        }
    }

    /// `then` where the condition holds, else `otherwise`. `known` holds in both.
    pub(super) fn join(
        &mut self,
        condition: Term,
        mut then: Outcome,
        mut otherwise: Outcome,
        known: Known,
    ) -> Outcome {
        self.settle(&mut then);
        self.settle(&mut otherwise);
        let unless = self.out.terms.not(condition);
        for (stopping, other, when) in [(0, 1, condition), (1, 0, unless)] {
            let sides = [&mut then, &mut otherwise];
            if sides[stopping].exits.is_empty()
                && sides[stopping].normal.as_ref().is_some_and(State::is_dead)
            {
                let stopped = sides[stopping].normal.take();
                let mut rest = std::mem::take(sides[other]);
                for (state, stopped) in rest.states().zip(stopped.iter().cycle()) {
                    *state = self.merge(when, stopped, state.clone(), known);
                }
                rest.normal = rest.normal.or(stopped.filter(|_| rest.exits.is_empty()));
                return rest;
            }
        }
        let mut joined = Outcome::default();
        for (side, guard) in [(&mut then, condition), (&mut otherwise, unless)] {
            let mut exits = std::mem::take(&mut side.exits);
            for exit in &mut exits {
                exit.when = self.out.terms.and(guard, exit.when);
            }
            self.append(&mut joined, Outcome { exits, normal: None });
        }
        joined.normal = match (then.normal, otherwise.normal) {
            (Some(a), Some(b)) => Some(self.merge(condition, &a, b, known)),
            (a, b) => a.or(b),
        };
        joined
    }

    /// If no run goes on normally, the last exit needs no condition.
    pub(super) fn settle(&mut self, outcome: &mut Outcome) {
        let Some(last) = outcome.exits.last_mut() else { return };
        if let Some(stopped) = outcome.normal.take_if(|state| state.is_dead()) {
            last.state = self.merge(last.when, &last.state, stopped, Known::default());
        }
        if outcome.normal.is_none() {
            last.when = Term::TRUE;
        }
    }

    /// Lets the runs that exit to `target` go on normally.
    pub(super) fn close(&mut self, outcome: &mut Outcome, target: Target, known: Known) {
        self.settle(outcome);
        if let Some((exit, rest)) = outcome.split(target) {
            self.resume(outcome, exit.when, Outcome::normal(exit.state), rest, known);
        }
    }

    /// Puts together again what [`Outcome::split`] took apart, with `taken` for the exit.
    pub(super) fn resume(
        &mut self,
        outcome: &mut Outcome,
        when: Term,
        taken: Outcome,
        rest: Outcome,
        known: Known,
    ) {
        let only = when == Term::TRUE;
        let joined = if only { taken } else { self.join(when, taken, rest, known) };
        self.append(outcome, joined);
    }

    /// The update `v` of `ifElse^dep`: `x := if (condition) then (x in a) else (x in b)`.
    pub(super) fn merge(&mut self, condition: Term, a: &State, b: State, known: Known) -> State {
        let alive = self.out.terms.ite(condition, a.alive, b.alive);
        let mut merged = if a.is_dead() || b.is_dead() {
            self.without_stopped(condition, a, &b)
        } else {
            let mut merged = b;
            for variable in a.differences(&merged) {
                let (x, y) = (self.read(a, variable), self.read(&merged, variable));
                merged.set(variable, Some(self.out.terms.ite(condition, x, y)));
            }
            merged.known = known;
            merged
        };
        merged.alive = alive;
        merged
    }

    /// A stopped run may go on as the other branch does, if its trace is still a prefix.
    fn without_stopped(&mut self, condition: Term, a: &State, b: &State) -> State {
        let trace = self.trace();
        let traces = [self.read(a, trace), self.read(b, trace)];
        let (mut kept, sent, mut longer) = if a.is_dead() {
            (b.clone(), traces[0], traces[1])
        } else {
            (a.clone(), traces[1], traces[0])
        };
        let terms = &mut self.out.terms;
        while longer > sent && matches!(terms.head(longer), Head::Append(_)) {
            longer = terms.arguments(longer)[0];
        }
        if longer != sent && sent != Term::SILENCE {
            kept.set(trace, Some(terms.ite(condition, traces[0], traces[1])));
        }
        kept
    }
}
