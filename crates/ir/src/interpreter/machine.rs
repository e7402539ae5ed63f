//! The state of one run, its budget, and its access to variables, maps and inputs.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Instant;

use hushflow_logic::{Sort, Value};
use rustc_hash::FxHashMap;

use super::datum::{Datum, Key, Map, Rest, is_new};
use super::keys::Tried;
use super::{Environment, Notice, Slot};
use crate::{Expr, Location, Program, Span, Start, VarId};

/// About how many bytes a run may keep in maps, events, inputs and calls.
const MAX_MEMORY: u64 = 256 << 20;
/// What one entry of these is taken to cost.
pub(super) const CELL: u64 = 96;
const STEPS_BETWEEN_CLOCK_READS: u64 = 4096;

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// A statement is one step. Large values and copies of maps count for more.
    pub steps: u64,
    pub deadline: Option<Instant>,
}

/// Why a run has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Stop {
    #[error("the run halted")]
    Halted(Span),
    #[error("the run reached the step limit")]
    OutOfSteps,
    #[error("the run reached the time limit")]
    OutOfTime,
    #[error("the run reached the memory limit")]
    OutOfMemory,
    #[error("the run depends on a value that is unknown or too large to compute")]
    Stuck(Span),
    #[error("the run reached a construct that has no model")]
    Unsupported(Span),
    #[error("the state does not meet this condition")]
    Unmet(Span),
    #[error("this condition cannot be decided by running it")]
    Undecided(Span),
    #[error("an input does not have its declared type")]
    IllTyped,
}

impl Stop {
    /// Whether what the run did so far is the start of a real run.
    pub fn is_real(self) -> bool {
        !matches!(self, Stop::Unmet(_) | Stop::Undecided(_) | Stop::IllTyped)
    }
}

/// What a run sent to a sink. An unknown value is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub span: Span,
    pub sink: Arc<str>,
    pub values: Vec<Option<Value>>,
}

/// One run of a program.
pub struct Machine<'a> {
    pub(super) program: &'a Program,
    pub(super) environment: Box<dyn Environment + 'a>,
    pub(super) watched: bool,
    /// By variable. `None` is what the variable starts as.
    pub(super) state: Vec<Option<Datum>>,
    /// The state in which the body started.
    pub(super) old_state: Option<Vec<Option<Datum>>>,
    /// Whether variables that are not bound are read from `old_state`.
    pub(super) in_old: bool,
    pub(super) bound: Vec<VarId>,
    /// The values that now stand for all those that occur nowhere.
    pub(super) strangers: Vec<Value>,
    pub(super) tried: Vec<Tried>,
    /// The inputs read so far, in order.
    pub(super) reads: Vec<(Location, Value)>,
    read_at: FxHashMap<Location, usize>,
    /// The objects of the initial state that the run has met as constants.
    pub(super) named: BTreeSet<Value>,
    pub(super) trace: Vec<Event>,
    /// By the address of the statement, so that a note in a loop costs no comparison of texts.
    pub(super) notes: FxHashMap<usize, &'a Arc<str>>,
    pub(super) objects_made: i64,
    /// The new objects some of whose attributes are unknown, by serial.
    pub(super) unknown_attributes: FxHashMap<i64, [bool; 4]>,
    /// Whether some value is unknown because it was too hard to compute.
    pub(super) gave_up: bool,
    limits: Limits,
    steps: u64,
    next_check: u64,
    pub(super) memory: u64,
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program, inputs: impl Environment + 'a, limits: Limits) -> Self {
        Machine {
            program,
            watched: inputs.watches(),
            environment: Box::new(inputs),
            state: vec![None; program.variables.len()],
            old_state: None,
            in_old: false,
            bound: Vec::new(),
            strangers: Vec::new(),
            tried: Vec::new(),
            reads: Vec::new(),
            read_at: FxHashMap::default(),
            named: BTreeSet::new(),
            trace: Vec::new(),
            notes: FxHashMap::default(),
            objects_made: 0,
            unknown_attributes: FxHashMap::default(),
            gave_up: false,
            limits,
            steps: 0,
            next_check: 0,
            memory: 0,
        }
    }

    /// [`Self::start`], then [`Self::finish`].
    pub fn run(&mut self) -> Result<(), Stop> {
        self.start()?;
        self.finish()
    }

    /// Executes the setup and checks `requires`.
    pub fn start(&mut self) -> Result<(), Stop> {
        self.execute(&self.program.setup)?;
        for (span, condition) in &self.program.requires {
            match self.evaluate(condition)?.truth() {
                Some(true) => {}
                Some(false) => return Err(Stop::Unmet(*span)),
                None => return Err(Stop::Undecided(*span)),
            }
        }
        Ok(())
    }

    /// Executes the body.
    pub fn finish(&mut self) -> Result<(), Stop> {
        self.old_state = Some(self.state.clone());
        self.notify(Notice::Body);
        self.watched = self.environment.watches();
        self.execute(&self.program.body)
    }

    /// The value of a scalar term in the current state, if it is known.
    pub fn value(&mut self, term: &'a Expr) -> Option<Value> {
        self.evaluate(term).ok()?.into_value()
    }

    /// What a scalar variable holds now, if that is known.
    pub fn scalar(&mut self, variable: VarId) -> Option<Value> {
        self.variable(variable).ok()?.into_value()
    }

    /// The entries of a map to scalars that the run wrote, ordered by key.
    pub fn written(&self, map: VarId) -> Vec<(Value, Option<Value>)> {
        let Some(Datum::Map(map)) = &self.state[map.0 as usize] else { return Vec::new() };
        let entries = map.written.iter();
        let mut entries: Vec<_> =
            entries.map(|(key, entry)| (key.0.clone(), entry.value().cloned())).collect();
        entries.sort();
        entries
    }

    pub fn trace(&self) -> &[Event] {
        &self.trace
    }

    /// The texts of the notes that the run has passed.
    pub fn notes(&self) -> BTreeSet<Arc<str>> {
        self.notes.values().map(|&note| note.clone()).collect()
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    #[inline]
    pub(super) fn notify(&mut self, notice: Notice<'_>) {
        if self.watched {
            self.environment.notice(notice);
        }
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: u64) -> Result<(), Stop> {
        self.steps += steps;
        if self.steps < self.next_check { Ok(()) } else { self.check_limits() }
    }

    fn check_limits(&mut self) -> Result<(), Stop> {
        if self.steps > self.limits.steps {
            return Err(Stop::OutOfSteps);
        }
        if self.limits.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Stop::OutOfTime);
        }
        let last = self.limits.steps.saturating_add(1);
        self.next_check = last.min(self.steps + STEPS_BETWEEN_CLOCK_READS);
        Ok(())
    }

    pub(super) fn retain(&mut self, bytes: u64) -> Result<(), Stop> {
        self.memory += bytes;
        if self.memory > MAX_MEMORY { Err(Stop::OutOfMemory) } else { Ok(()) }
    }

    pub(super) fn input(&mut self, location: Location) -> Result<Value, Stop> {
        if let Some(known) = self.already_read(&location) {
            return Ok(known);
        }
        let slot = Slot::of(self.program, &location);
        if self.is_of_stranger(&location) {
            return Ok(Value::zero(slot.sort));
        }
        let value = self.environment.input(&location, slot);
        self.admit(location, slot, value.unwrap_or_else(|| Value::zero(slot.sort)))
    }

    pub(super) fn already_read(&self, location: &Location) -> Option<Value> {
        self.read_at.get(location).map(|&index| self.reads[index].1.clone())
    }

    /// Takes what the environment gives for a location.
    pub(super) fn admit(
        &mut self,
        location: Location,
        slot: Slot<'_>,
        value: Value,
    ) -> Result<Value, Stop> {
        if !slot.admits(self.program, &value) {
            return Err(Stop::IllTyped);
        }
        self.retain(4 * CELL + value.payload())?;
        self.read_at.insert(location.clone(), self.reads.len());
        self.reads.push((location, value.clone()));
        Ok(value)
    }

    pub(super) fn variable(&mut self, id: VarId) -> Result<Datum, Stop> {
        let state = match &self.old_state {
            Some(old) if self.in_old && !self.bound.contains(&id) => old,
            _ => &self.state,
        };
        if let Some(datum) = &state[id.0 as usize] {
            return Ok(datum.clone());
        }
        let datum = self.initial(id)?;
        if !self.in_old {
            self.state[id.0 as usize] = Some(datum.clone());
        }
        Ok(datum)
    }

    pub(super) fn initial(&mut self, id: VarId) -> Result<Datum, Stop> {
        let variable = self.program.variable(id);
        Ok(match (variable.start, variable.sort) {
            (Start::Zero, sort) => Datum::zero(sort),
            (Start::Input, Sort::Scalar(_)) => {
                Datum::Known(self.input(Location::Variable(id, Vec::new()))?)
            }
            (Start::Input, _) => Datum::map(Rest::Input(id, None)),
        })
    }

    pub(super) fn select(&mut self, map: &Datum, key: &Datum) -> Result<Datum, Stop> {
        let Datum::Map(map) = map else { return Ok(Datum::Unknown) };
        let Datum::Known(key) = key else { return Ok(Datum::Unknown) };
        let key = Key(key.clone());
        match map.written.get(&key) {
            Some(entry) => Ok(entry.clone()),
            None => self.unwritten(&map.rest, key.0),
        }
    }

    fn unwritten(&mut self, rest: &Rest, key: Value) -> Result<Datum, Stop> {
        let (id, row) = match rest {
            Rest::Fill(entry) => return Ok(entry.clone()),
            Rest::Input(id, row) => (*id, row),
        };
        let sort = self.program.variable(id).sort;
        if row.is_none() && matches!(sort, Sort::Table(..)) {
            return Ok(Datum::map(Rest::Input(id, Some(key))));
        }
        let keys: Vec<Value> = row.iter().cloned().chain([key]).collect();
        // The initial state says nothing of objects that are made later.
        if keys.iter().any(is_new) {
            return Ok(Datum::zero(sort.leaf().into()));
        }
        self.input(Location::Variable(id, keys)).map(Datum::Known)
    }

    /// `map` with `value` at `keys`. It is changed in place unless it is shared.
    pub(super) fn store(
        &mut self,
        map: Datum,
        keys: &[Datum],
        value: Datum,
    ) -> Result<Datum, Stop> {
        let Some((key, inner_keys)) = keys.split_first() else { return Ok(value) };
        let Datum::Known(key) = key else { return Ok(Datum::Unknown) };
        let mut shared = match map {
            Datum::Map(map) => map,
            _ => Arc::new(Map { written: FxHashMap::default(), rest: Rest::Fill(Datum::Unknown) }),
        };
        if Arc::strong_count(&shared) > 1 {
            self.spend(shared.written.len() as u64 / 4)?;
            self.retain(shared.written.len() as u64 * CELL)?;
        }
        let map = Arc::make_mut(&mut shared);
        let key = Key(key.clone());
        let former = map.written.remove(&key);
        let grown = if former.is_none() { CELL + key.0.payload() } else { 0 };
        self.retain(grown + value.value().map_or(0, Value::payload))?;
        let entry = match former {
            _ if inner_keys.is_empty() => value,
            Some(row) => self.store(row, inner_keys, value)?,
            None => {
                let row = self.unwritten(&map.rest, key.0.clone())?;
                self.store(row, inner_keys, value)?
            }
        };
        map.written.insert(key, entry);
        Ok(Datum::Map(shared))
    }
}
