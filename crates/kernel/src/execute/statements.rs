//! The rules for statements other than loops and calls.

use hushflow_ir::{Block, Expr, Span, Stmt, StmtKind, VarId};
use hushflow_logic::{Arguments, Head, Op, Term, deep};

use super::outcome::{Outcome, Target};
use super::state::State;
use super::{Failure, Machine};

impl Machine<'_> {
    /// Executes a block that nothing can jump out of.
    pub(super) fn run(&mut self, block: &Block, state: State) -> Result<State, Failure> {
        let (known, mut outcome) = (state.known, self.block(block, state)?);
        if self.out.settings.follow_raises && !self.handled {
            self.settle(&mut outcome);
            let raises = outcome.exits.iter().filter(|exit| exit.target == Target::Handler);
            let raises = self.out.terms.any(raises.map(|exit| exit.when));
            let returns = self.out.terms.not(raises);
            self.close(&mut outcome, Target::Handler, known);
            outcome.states().for_each(|end| end.alive = self.out.terms.and(end.alive, returns));
        }
        match outcome {
            Outcome { exits, normal: Some(state) } if exits.is_empty() => Ok(state),
            _ => self.malformed("internal error: the lowered program jumps to no label"),
        }
    }

    pub(super) fn block(&mut self, block: &Block, state: State) -> Result<Outcome, Failure> {
        let mut outcome = Outcome::normal(state);
        for statement in block {
            let Some(state) = outcome.take_running() else { break };
            self.span = statement.span;
            self.spend()?;
            let next = deep(|| self.statement(statement, state))?;
            self.append(&mut outcome, next);
        }
        Ok(outcome)
    }

    fn statement(&mut self, statement: &Stmt, mut state: State) -> Result<Outcome, Failure> {
        let span = statement.span;
        match &statement.kind {
            StmtKind::Assign(target, value) => {
                let value = self.value(value, &state)?;
                self.assign(&mut state, *target, value, span)?;
            }
            StmtKind::Store { map, keys, value } => {
                let (keys, value) = (self.values(keys, &state)?, self.value(value, &state)?);
                let (before, value) = (self.read(&state, *map), self.out.terms.sealed(value));
                let after = self.stored(before, &keys, value);
                self.out.record.made(value, span);
                self.assign(&mut state, *map, after, span)?;
            }
            StmtKind::New { target, attributes } => {
                let attributes = self.values(attributes.as_slice(), &state)?;
                let moment = self.birth();
                let object = self.out.terms.build(Head::Make(moment), &attributes);
                self.assign(&mut state, *target, object, span)?;
            }
            StmtKind::If(guard, then, otherwise) => {
                let guard = self.guard(guard, &state)?;
                let before = self.out.settings.log.then(|| state.clone());
                let outcome = self.branch(guard, state, |machine, taken, state| {
                    machine.block(if taken { then } else { otherwise }, state)
                })?;
                if let (Some(before), Some(after)) = (before, &outcome.normal) {
                    self.log_change("ifElse^dep", span, &before, after);
                }
                return Ok(outcome);
            }
            StmtKind::While(the_loop) => return self.repeat(the_loop, span, state),
            StmtKind::Labelled(label, body) => {
                let known = state.known;
                let mut outcome = self.block(body, state)?;
                self.close(&mut outcome, Target::Label(*label), known);
                return Ok(outcome);
            }
            StmtKind::Exit(label) => return Ok(Outcome::exit(Target::Label(*label), state)),
            StmtKind::Call { procedure, arguments, result } => {
                let arguments = self.values(arguments, &state)?;
                return self.call(*procedure, &arguments, *result, state);
            }
            StmtKind::Raise if self.handled => return Ok(Outcome::exit(Target::Handler, state)),
            StmtKind::Raise => {
                let guards = self.out.terms.all(self.facts.latest(self.guards));
                self.out.record.escapes.push((self.calls.place(span), guards));
                if self.out.settings.follow_raises {
                    return Ok(Outcome::exit(Target::Handler, state));
                }
                state.alive = Term::FALSE;
            }
            StmtKind::Try { body, handler } => return self.attempt(body, handler, state),
            StmtKind::Halt => state.alive = Term::FALSE,
            StmtKind::Assume(fact) => self.assume(fact, &mut state)?,
            StmtKind::Emit { sink, values } => {
                let mut arguments = self.values(values, &state)?;
                arguments.insert(0, self.read(&state, self.trace()));
                let sinks = &mut self.out.record.sinks;
                let index = sinks.iter().position(|known| known == sink).unwrap_or_else(|| {
                    sinks.push(sink.clone());
                    sinks.len() - 1
                });
                let mut trace = self.out.terms.build(Head::Append(index as u32), &arguments);
                if self.out.settings.guard_events {
                    trace = self.out.terms.ite(state.alive, trace, arguments[0]);
                }
                self.assign(&mut state, self.trace(), trace, span)?;
            }
            StmtKind::Note(note) => drop(self.out.record.notes.insert(note.clone())),
            StmtKind::Unsupported(what) => {
                let record = &self.out.record;
                self.out.unsupported.get_or_insert_with(|| ((**what).clone(), record.here(span)));
                state.alive = Term::FALSE;
            }
        }
        Ok(Outcome::normal(state))
    }

    /// `assignment^dep`.
    pub(super) fn assign(
        &mut self,
        state: &mut State,
        target: VarId,
        value: Term,
        span: Span,
    ) -> Result<(), Failure> {
        if self.out.terms.sort(value) != self.sort(target) {
            return self.malformed("internal error: the lowered program assigns another sort");
        }
        let value = self.out.terms.sealed(value);
        state.set(target, Some(value));
        self.out.record.made(value, span);
        self.log("assignment^dep", span, &[(target, value)]);
        Ok(())
    }

    /// From an assumed equation on, its left side reads as its right side.
    fn assume(&mut self, fact: &Expr, state: &mut State) -> Result<(), Failure> {
        let formula = self.guard(fact, state)?;
        if let Expr::Apply(Op::Eq, sides) = fact
            && let [left, right] = *self.values(sides, state)?
            && self.out.terms.value(left).is_none()
        {
            state.known = self.facts.with_equation(state.known, [left, right]);
        }
        // No real run breaks the fact, so an event's guard need not, and should not, depend on it.
        if !self.out.settings.guard_events {
            state.alive = self.out.terms.and(state.alive, formula);
        }
        state.known = self.facts.with(&self.out.terms, state.known, formula);
        Ok(())
    }

    fn stored(&mut self, map: Term, keys: &[Term], value: Term) -> Term {
        let Some((&key, inner)) = keys.split_first() else { return value };
        let value = if inner.is_empty() {
            value
        } else {
            let row = self.out.terms.select(map, key);
            self.stored(row, inner, value)
        };
        self.out.terms.store(map, key, value)
    }

    /// `ifElse^dep`: runs each side that can be taken from the same state, and merges.
    pub(super) fn branch(
        &mut self,
        guard: Term,
        state: State,
        mut side: impl FnMut(&mut Self, bool, State) -> Result<Outcome, Failure>,
    ) -> Result<Outcome, Failure> {
        if guard == Term::TRUE || guard == Term::FALSE {
            return side(self, guard == Term::TRUE, state);
        }
        self.out.record.made(guard, self.span);
        let (known, guards) = (state.known, self.guards);
        let mut under = |machine: &mut Self, taken, mut state: State| {
            let fact = if taken { guard } else { machine.out.terms.not(guard) };
            state.known = machine.facts.with(&machine.out.terms, known, fact);
            machine.guards = machine.facts.with(&machine.out.terms, guards, fact);
            side(machine, taken, state)
        };
        let before = self.now;
        let then = under(self, true, state.clone())?;
        let after = self.now;
        if self.out.settings.share_births {
            self.now = before.max(self.last_tick);
        }
        let otherwise = under(self, false, state)?;
        self.now = self.now.max(after);
        self.guards = guards;
        Ok(self.join(guard, then, otherwise, known))
    }

    fn attempt(&mut self, body: &Block, handler: &Block, state: State) -> Result<Outcome, Failure> {
        let (known, guards) = (state.known, self.guards);
        let handled = std::mem::replace(&mut self.handled, true);
        let mut outcome = self.block(body, state)?;
        self.handled = handled;
        self.settle(&mut outcome);
        if let Some((raised, rest)) = outcome.split(Target::Handler) {
            self.guards = self.facts.with(&self.out.terms, guards, raised.when);
            let taken = self.block(handler, raised.state)?;
            self.guards = guards;
            self.resume(&mut outcome, raised.when, taken, rest, known);
        }
        Ok(outcome)
    }

    pub(super) fn values(&mut self, all: &[Expr], state: &State) -> Result<Arguments, Failure> {
        let mut values = Arguments::new();
        for expr in all {
            values.push(self.value(expr, state)?);
        }
        Ok(values)
    }

    pub(super) fn log_change(&mut self, rule: &'static str, span: Span, from: &State, to: &State) {
        if self.out.settings.log {
            let changed = from.differences(to).into_iter();
            let update: Vec<_> = changed.map(|changed| (changed, self.read(to, changed))).collect();
            self.log(rule, span, &update);
        }
    }
}
