//! Calls. A body is executed in place, which is exact, unless it recurses or costs too much.

use hushflow_ir::{ProcedureId, Program, Span, VarId};
use hushflow_logic::Term;

use super::outcome::Outcome;
use super::state::{Known, State};
use super::summaries::Summaries;
use super::{Failure, Machine};

/// A procedure may be entered again this often under guards that are not constant, as when one
/// object's method calls the same method of another.
const MAX_OPEN_ENTRIES: usize = 2;
/// A recursion is followed for no more statements than this.
const MAX_RECURSIVE_WORK: usize = 20_000;
/// A procedure whose calls cost this much each, and [`MAX_TOTAL_WORK`] in all, is summarised.
const COSTLY: usize = 1_000;
const MAX_TOTAL_WORK: usize = 200_000;

pub(super) struct Calls {
    usage: Vec<Usage>,
    /// The places of the calls that are under way.
    stack: Vec<Span>,
    pub summaries: Summaries,
}

#[derive(Clone, Default)]
struct Usage {
    /// For each call that is under way, the work done and the guards known at its start.
    active: Vec<(usize, Known)>,
    last_work: usize,
    total_work: usize,
}

impl Calls {
    pub fn new(program: &Program) -> Calls {
        let usage = vec![Usage::default(); program.procedures.len()];
        Calls { usage, stack: Vec::new(), summaries: Summaries::default() }
    }

    /// The innermost of this place and its callers that lies in the entry's own file.
    pub fn place(&self, span: Span) -> Span {
        let home = self.stack.first().unwrap_or(&span).file;
        let mut places = std::iter::once(&span).chain(self.stack.iter().rev());
        *places.find(|place| place.file == home).unwrap_or(&span)
    }
}

impl Machine<'_> {
    pub(super) fn call(
        &mut self,
        id: ProcedureId,
        arguments: &[Term],
        result: Option<VarId>,
        mut state: State,
    ) -> Result<Outcome, Failure> {
        let span = self.span;
        let usage = &self.calls.usage[id.0 as usize];
        let open = usage.active.windows(2).filter(|pair| pair[0].1 != pair[1].1).count()
            + usize::from(usage.active.last().is_some_and(|last| last.1 != state.known));
        let long =
            usage.active.first().is_some_and(|first| self.work - first.0 > MAX_RECURSIVE_WORK);
        let costly = usage.last_work > COSTLY && usage.total_work > MAX_TOTAL_WORK;
        let (mut outcome, value) = match self.out.settings.bound {
            Some(bound) if open > bound as usize || long => {
                self.cut_off(&mut state);
                return Ok(Outcome::normal(state));
            }
            None if open > MAX_OPEN_ENTRIES
                || long
                || costly
                || self.calls.summaries.is_under_way(id) =>
            {
                self.summarised_call(id, arguments, state)?
            }
            _ => self.enter(id, arguments, state)?,
        };
        if let (Some(target), Some(state)) = (result, &mut outcome.normal) {
            let Some(value) = value else {
                return self.malformed("internal error: a lowered call has no result");
            };
            self.assign(state, target, value, span)?;
        }
        Ok(outcome)
    }

    /// Executes the body with its own variables, and gives the result if it ends normally.
    pub(super) fn enter(
        &mut self,
        id: ProcedureId,
        arguments: &[Term],
        mut state: State,
    ) -> Result<(Outcome, Option<Term>), Failure> {
        let (procedure, span, work) = (self.program.procedure(id), self.span, self.work);
        if arguments.len() != procedure.parameters.len() {
            return self.malformed("internal error: a lowered call has other arguments");
        }
        let own = procedure.parameters.iter().chain(&procedure.locals);
        let outer: Vec<_> = own.map(|&variable| (variable, state.get(variable))).collect();
        for &(variable, _) in outer.iter().filter(|outer| outer.1.is_some()) {
            state.set(variable, None);
        }
        for (&parameter, &argument) in procedure.parameters.iter().zip(arguments) {
            self.assign(&mut state, parameter, argument, span)?;
        }
        self.calls.usage[id.0 as usize].active.push((work, state.known));
        self.calls.stack.push(span);
        self.out.record.enter(span);
        let mut outcome = self.block(&procedure.body, state)?;
        self.out.record.leave();
        self.calls.stack.pop();
        let usage = &mut self.calls.usage[id.0 as usize];
        usage.active.pop();
        usage.last_work = self.work - work;
        usage.total_work += usage.last_work;
        if outcome.exits.iter().any(|exit| exit.target != super::outcome::Target::Handler) {
            return self.malformed("internal error: the lowered program jumps out of a procedure");
        }
        let result = procedure.result.zip(outcome.normal.as_ref());
        let result = result.map(|(result, state)| self.read(state, result));
        for state in outcome.states() {
            outer.iter().for_each(|&(variable, value)| state.set(variable, value));
        }
        Ok((outcome, result))
    }
}
