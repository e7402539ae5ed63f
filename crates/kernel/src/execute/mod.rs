//! Symbolic execution: a program's final state as terms over its initial one.
//!
//! The state is the paper's parallel update, kept simplified. A variable's term also stands for
//! its class `x^dep`. Both branches of an `if` run and are merged, so the program runs once.
//!
//! # What the terms mean
//!
//! Fix any bound N, and cut off each loop after N rounds and each recursion at depth N. Every
//! symbol then has a value in every run: a loop's symbols hold what the variables held at the
//! start of its last round. For a large enough N:
//!
//! - A run that ends makes `ends` true, and each term gives the run's true final value.
//! - A run that does not end makes `ends` false, and any finite part of its trace is a prefix of
//!   the `trace` term. Past the point where it stops, its terms are of no other account, which
//!   lets a merge drop a branch that stops the run.

mod calls;
mod endless;
mod expressions;
mod frames;
mod goals;
mod loops;
mod origins;
mod outcome;
mod record;
mod state;
mod statements;
mod summaries;

use std::sync::Arc;

use hushflow_ir::{Budget, Claim, Diagnostic, Domain, Goal, Meaning, Program, Span, VarId};
use hushflow_logic::{Head, Lineage, Moment, Op, Signature, Sort, Term, Terms};

pub use goals::{FlowTerms, GoalTerms};
pub use loops::{HintTerm, Loop, LoopId, Slot};
pub use record::{Executed, Places, Record};
use state::{Facts, Known, State};

/// More terms than this would need over half a gigabyte.
const MAX_TERMS: usize = 4_000_000;
/// What a statement costs beside its terms, which cost a step each time that one is asked for.
const STATEMENT_STEPS: u64 = 1;

/// How to execute. Every choice is sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Settings {
    /// A loop whose guard is constant in every round is unrolled, if it has no more rounds.
    pub unroll: u32,
    /// Whether a loop with written invariants may be unrolled, which leaves them unread.
    pub unroll_hinted: bool,
    /// Whether an event joins the trace only if the run has not stopped. That keeps what a stopped
    /// run would have sent out of it, and brings in what stops the run.
    #[serde(default)]
    pub guard_events: bool,
    /// Looks only at runs with at most this many rounds of each loop and levels of each recursion,
    /// and so needs no symbols. A proof must then show that there are no other runs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bound: Option<u32>,
    /// Whether the two sides of an `if` give their new objects the same names. A run takes one.
    #[serde(default)]
    pub share_births: bool,
    /// Whether, if no run ends, each is taken to send the last events of the one that sends most.
    #[serde(default)]
    pub endless: bool,
    /// Whether an exception that nothing catches is a way out, like one that is caught. The terms
    /// of a call are then the same with a handler around it and without.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub follow_raises: bool,
    /// Whether to keep a log of the statements executed.
    #[serde(skip)]
    pub log: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            unroll: 128,
            unroll_hinted: true,
            guard_events: false,
            bound: None,
            share_births: false,
            endless: false,
            follow_raises: false,
            log: false,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error("time ran out while executing the program symbolically")]
    Timeout(Places),
    #[error("the steps ran out while executing the program symbolically")]
    OutOfSteps(Places),
    #[error("the program's terms grew past the limit of {MAX_TERMS} nodes")]
    TooLarge(Places),
    #[error("{1}")]
    Malformed(Places, &'static str),
}

/// What a symbol stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Input(VarId),
    /// Any value that is no new object, and the same one in both runs.
    Rigid,
    /// The slot with this index, at the start of a round.
    Carried(LoopId, usize),
    /// An argument of a summarised procedure, or what is left of an abandoned attempt at a loop.
    Formal,
}

/// A program, executed. Search may add terms to it and join its goals, and can change nothing else.
#[derive(Clone, Debug)]
pub struct Execution {
    /// The kernel refuses any store here but the one that execution filled.
    pub terms: Terms,
    lineage: Lineage,
    program: Arc<Program>,
    settings: Settings,
    roles: Vec<Role>,
    loops: Vec<Loop>,
    /// The moment between the setup and the body.
    start: Moment,
    requires: Term,
    cut_off: Term,
    goals: Vec<GoalTerms>,
    /// For each goal, the claims that it stands for: one, or those that were joined.
    stated: Vec<Vec<Arc<Goal>>>,
    unsupported: Option<(Diagnostic, Places)>,
    record: Record,
}

impl Execution {
    pub fn program(&self) -> &Arc<Program> {
        &self.program
    }

    pub fn settings(&self) -> Settings {
        self.settings
    }

    pub fn role(&self, term: Term) -> Option<Role> {
        let Head::Symbol(index) = self.terms.head(term) else { return None };
        self.roles.get(index as usize).copied()
    }

    /// Each comes after the loops inside it.
    pub fn loops(&self) -> &[Loop] {
        &self.loops
    }

    /// The loop and the slot that a symbol belongs to.
    pub fn slot(&self, term: Term) -> Option<(LoopId, &Slot)> {
        let Role::Carried(id, slot) = self.role(term)? else { return None };
        Some((id, &self.loops[id].slots[slot]))
    }

    /// What a term's value is computed from: its arguments, or what a loop feeds a symbol with.
    pub fn feeders(&self, term: Term) -> hushflow_logic::Arguments {
        match self.slot(term) {
            Some((id, slot)) => [slot.first, slot.next, self.loops[id].again][..].into(),
            None => self.terms.arguments(term).into(),
        }
    }

    /// The input and the keys, if the term reads the initial state directly.
    pub fn input_read(&self, mut term: Term) -> Option<(VarId, Vec<Term>)> {
        let mut keys = Vec::new();
        while let Some([map, key]) = self.terms.parts(Op::Select, term) {
            keys.insert(0, key);
            term = map;
        }
        let Role::Input(input) = self.role(term)? else { return None };
        Some((input, keys))
    }

    /// The tags that an input can have, other than that of `null`.
    pub(crate) fn tags_of_input(&self, term: Term) -> Option<&[i32]> {
        match &self.program().variable(self.input_read(term)?.0).domain {
            Domain::Objects(tags) => Some(tags),
            _ => None,
        }
    }

    pub fn requires(&self) -> Term {
        self.requires
    }

    /// Holds in each run that the bound leaves out.
    pub fn cut_off(&self) -> Term {
        self.cut_off
    }

    pub fn goal(&self, index: usize) -> &GoalTerms {
        &self.goals[index]
    }

    pub(crate) fn stated(&self, index: usize) -> &[Arc<Goal>] {
        &self.stated[index]
    }

    pub(crate) fn has_own_terms(&self) -> bool {
        self.terms.is_of(&self.lineage)
    }

    /// Adds the goal that has the outputs of all these, if they are flows that differ in nothing else.
    pub fn join(&mut self, goals: &[usize]) -> Option<usize> {
        let mut joint = self.goals[*goals.first()?].clone();
        let flow = joint.flow.as_mut()?;
        for other in goals[1..].iter().map(|&index| &self.goals[index]) {
            let theirs = other.flow.as_ref()?;
            let is_alike = Arc::ptr_eq(&flow.observer, &theirs.observer)
                && (joint.ends, joint.holds, flow.trace) == (other.ends, other.holds, theirs.trace)
                && flow.releases == theirs.releases;
            is_alike.then(|| flow.outputs.extend(&theirs.outputs))?;
            flow.fields.extend(&theirs.fields);
            flow.objects.extend(&theirs.objects);
        }
        self.goals.push(joint);
        self.stated.push(goals.iter().flat_map(|&goal| self.stated[goal].clone()).collect());
        Some(self.goals.len() - 1)
    }

    /// The first construct without a model that the program can reach.
    pub fn unsupported(&self) -> Option<&Diagnostic> {
        self.unsupported.as_ref().map(|first| &first.0)
    }

    pub fn places_of_unsupported(&self) -> &[Span] {
        self.unsupported.as_ref().map_or(&[], |first| &first.1)
    }

    pub fn record(&self) -> &Record {
        &self.record
    }

    /// The moment between the setup and the body.
    pub fn start(&self) -> Moment {
        self.start
    }
}

/// Executes the program, and reads each claim in its final state.
pub fn execute(
    program: &Arc<Program>,
    claims: &[&Claim],
    settings: Settings,
    budget: Budget<'_>,
) -> Result<Execution, Failure> {
    let mut machine = Machine::new(program, settings, budget);
    let start = machine.initial_state();
    machine.old = start.clone();
    let mut start = machine.run(&program.setup, start)?;
    machine.out.start = machine.tick();
    machine.old = start.clone();
    for (span, formula) in &program.requires {
        machine.span = *span;
        let formula = machine.value(formula, &start)?;
        machine.out.requires = machine.out.terms.and(machine.out.requires, formula);
    }
    // The precondition's term says nothing of a run that was left out before it was read.
    if machine.out.cut_off != Term::FALSE {
        machine.out.cut_off = Term::TRUE;
    }
    machine.facts.require(&machine.out.terms, machine.out.requires);
    start.known = Known::default();
    let mut end = machine.run(&program.body, start.clone())?;
    if settings.endless && end.is_dead() {
        machine.outlast(&mut end);
    }
    machine.read_goals(claims, &start, &end)?;
    machine.spend()?;
    let goal = |&claim: &&Claim| Arc::new(Goal { program: program.clone(), claim: claim.clone() });
    machine.out.stated = claims.iter().map(|claim| vec![goal(claim)]).collect();
    Ok(machine.out)
}

struct Machine<'p> {
    program: &'p Program,
    out: Execution,
    budget: Budget<'p>,
    /// The work on terms that the budget has been charged for.
    charged: u64,
    /// Statements executed so far.
    work: usize,
    span: Span,
    /// The latest moment of all, the latest one on the way here, and the latest that is no birth.
    clock: Moment,
    now: Moment,
    last_tick: Moment,
    facts: Facts,
    /// The guards of the enclosing `if`s.
    guards: Known,
    /// What holds whenever a run gets into the enclosing loops and boxes.
    context: Term,
    /// Whether a `Try` encloses the statement.
    handled: bool,
    old: State,
    /// The logical variables in scope, innermost last.
    bound: Vec<(VarId, Term)>,
    attempts: loops::Attempts,
    calls: calls::Calls,
}

impl<'p> Machine<'p> {
    fn new(program: &'p Arc<Program>, settings: Settings, budget: Budget<'p>) -> Machine<'p> {
        let mut terms = Terms::default();
        terms.reserve(MAX_TERMS.min(8 * program.body.len()));
        for function in &program.functions {
            let native = if let Meaning::Native(f) = function.meaning { Some(f) } else { None };
            let parameters = function.parameters.clone();
            terms.function(Signature { parameters, result: function.result, native });
        }
        let out = Execution {
            lineage: terms.lineage(),
            terms,
            program: program.clone(),
            settings,
            roles: Vec::new(),
            loops: Vec::new(),
            start: 0,
            requires: Term::TRUE,
            cut_off: Term::FALSE,
            goals: Vec::new(),
            stated: Vec::new(),
            unsupported: None,
            record: Record::default(),
        };
        Machine {
            program,
            out,
            budget,
            charged: 0,
            work: 0,
            span: Span::default(),
            clock: 1,
            now: 1,
            last_tick: 1,
            facts: Facts::default(),
            guards: Known::default(),
            context: Term::TRUE,
            handled: false,
            old: State::new(0),
            bound: Vec::new(),
            attempts: loops::Attempts::default(),
            calls: calls::Calls::new(program),
        }
    }

    fn initial_state(&mut self) -> State {
        let mut state = State::new(self.program.variables.len() + 1);
        for input in self.program.inputs() {
            let symbol = self.symbol(self.sort(input), 0, Role::Input(input));
            state.set(input, Some(symbol));
        }
        state
    }

    /// The trace is kept as one more variable.
    fn trace(&self) -> VarId {
        VarId(self.program.variables.len() as u32)
    }

    fn sort(&self, variable: VarId) -> Sort {
        self.program.variables.get(variable.0 as usize).map_or(Sort::TRACE, |v| v.sort)
    }

    fn read(&mut self, state: &State, variable: VarId) -> Term {
        state.get(variable).unwrap_or_else(|| self.out.terms.zero(self.sort(variable)))
    }

    fn symbol(&mut self, sort: Sort, moment: Moment, role: Role) -> Term {
        self.out.roles.push(role);
        self.out.terms.symbol(sort, moment)
    }

    fn tick(&mut self) -> Moment {
        self.clock += 1;
        (self.now, self.last_tick) = (self.clock, self.clock);
        self.clock
    }

    /// The moment of a new object. It may be that of an object on the other side of an `if`.
    fn birth(&mut self) -> Moment {
        self.now += 1;
        self.clock = self.clock.max(self.now);
        self.now
    }

    /// Leaves out the runs that get here.
    fn cut_off(&mut self, state: &mut State) {
        let here = self.out.terms.all(self.facts.latest(state.known).chain([state.alive]));
        let here = if self.bound.is_empty() { here } else { Term::TRUE };
        self.out.cut_off = self.out.terms.or(self.out.cut_off, here);
        state.alive = Term::FALSE;
    }

    fn malformed<T>(&self, why: &'static str) -> Result<T, Failure> {
        Err(Failure::Malformed(self.out.record.here(self.span), why))
    }

    /// Counts one step, and stops at a limit.
    fn spend(&mut self) -> Result<(), Failure> {
        self.work += 1;
        let before = std::mem::replace(&mut self.charged, self.out.terms.work());
        self.budget.spend(STATEMENT_STEPS + self.charged - before);
        if self.out.terms.ill_sorted().is_some() {
            self.malformed("internal error: the lowered program is not well sorted")
        } else if self.out.terms.size() > MAX_TERMS {
            Err(Failure::TooLarge(self.out.record.here(self.span)))
        } else if self.budget.left() == 0 {
            Err(Failure::OutOfSteps(self.out.record.here(self.span)))
        } else if self.work.is_multiple_of(16) && self.budget.is_late() {
            Err(Failure::Timeout(self.out.record.here(self.span)))
        } else {
            Ok(())
        }
    }

    fn log(&mut self, rule: &'static str, span: Span, update: &[(VarId, Term)]) {
        if self.out.settings.log {
            self.out.record.log.push(Executed { rule, span, update: update.to_vec() });
        }
    }
}
