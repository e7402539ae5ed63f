//! Runs a goal's program once, and keeps all that the judge needs of the run.

use std::collections::BTreeSet;
use std::sync::Arc;

use hushflow_logic::Value;

use super::datum::{Datum, is_new};
use super::keys::Tried;
use super::machine::CELL;
use super::quantifier::range;
use super::{Environment, Event, Limits, Machine, Notice, Stop};
use crate::{Claim, Expr, Flow, Goal, Index, Location};

/// The value of an item at one tuple of indices, if it is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub indices: Vec<Value>,
    pub value: Option<Value>,
}

/// The entries of an item, or `None` if one of its ranges is unknown.
type Entries = Option<Vec<Entry>>;

/// The start of a real run that meets `requires`, or all of it. Only the interpreter makes one.
#[derive(Clone, Debug)]
pub struct Observation {
    pub(super) stop: Option<Stop>,
    pub(super) reads: Vec<(Location, Value)>,
    pub(super) named: BTreeSet<Value>,
    /// For each release, in the order of the indices: the entries whose condition may hold.
    pub(super) releases: Vec<Vec<Entry>>,
    pub(super) trace: Vec<Event>,
    /// A claim about one run has its formula here.
    pub(super) outputs: Vec<Entries>,
    pub(super) fields: Vec<Datum>,
    pub(super) tried: Vec<Tried>,
    notes: BTreeSet<Arc<str>>,
    steps: u64,
}

impl Observation {
    /// Also gives the steps that were spent.
    pub fn of(
        goal: &Goal,
        inputs: impl Environment,
        limits: Limits,
    ) -> (Result<Observation, Stop>, u64) {
        let mut machine = Machine::new(&goal.program, inputs, limits);
        (machine.observe(&goal.claim), machine.steps())
    }

    /// `None` if the run ended.
    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }

    /// The inputs that the run read, in order. No other input bears on it.
    pub fn reads(&self) -> &[(Location, Value)] {
        &self.reads
    }

    pub fn released(&self) -> &[Vec<Entry>] {
        &self.releases
    }

    pub fn trace(&self) -> &[Event] {
        &self.trace
    }

    pub fn output(&self, index: usize) -> Option<&[Entry]> {
        self.outputs.get(index)?.as_deref()
    }

    /// Whether the run counts only in a state that has no more entries than it knew of.
    pub fn needs_whole_state(&self) -> bool {
        !self.tried.is_empty()
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn notes(&self) -> &BTreeSet<Arc<str>> {
        &self.notes
    }
}

impl<'a> Machine<'a> {
    fn observe(&mut self, claim: &'a Claim) -> Result<Observation, Stop> {
        self.start()?;
        let mut releases = Vec::new();
        if let Claim::Flow(flow) = claim {
            for (index, release) in flow.observer.releases.iter().enumerate() {
                self.notify(Notice::Release(index));
                let item = &release.item;
                let entries = self.entries(&item.indices, Some(&release.when), &item.value)?;
                releases.push(entries.ok_or(Stop::Undecided(item.span))?);
            }
        }
        let (stop, (outputs, fields)) = match self.finish().and_then(|()| self.results(claim)) {
            Ok(results) => (None, results),
            Err(stop) if stop.is_real() => (Some(stop), Default::default()),
            Err(stop) => return Err(stop),
        };
        let (reads, trace) = (std::mem::take(&mut self.reads), std::mem::take(&mut self.trace));
        Ok(Observation {
            stop,
            reads,
            named: std::mem::take(&mut self.named),
            releases,
            trace,
            outputs,
            fields,
            tried: std::mem::take(&mut self.tried),
            notes: self.notes(),
            steps: self.steps(),
        })
    }

    fn results(&mut self, claim: &'a Claim) -> Result<(Vec<Entries>, Vec<Datum>), Stop> {
        let flow = match claim {
            Claim::Flow(flow) => flow,
            Claim::Holds(formula) => {
                self.notify(Notice::Output(0));
                return Ok((vec![self.entries(&[], None, formula)?], Vec::new()));
            }
        };
        let mut outputs = Vec::new();
        for (index, item) in flow.outputs.iter().enumerate() {
            self.notify(Notice::Output(index));
            outputs.push(self.entries(&item.indices, None, &item.value)?);
        }
        Ok((outputs, self.fields(flow)?))
    }

    fn fields(&mut self, flow: &Flow) -> Result<Vec<Datum>, Stop> {
        let mut fields = Vec::new();
        for &field in &flow.fields {
            // What this run overwrote is what a run that leaves the entry alone will show.
            let initial = self.initial(field)?;
            for (object, _) in self.written(field).into_iter().filter(|(key, _)| !is_new(key)) {
                self.select(&initial, &Datum::Known(object))?;
            }
            fields.push(self.variable(field)?);
        }
        Ok(fields)
    }

    /// The entries at which `when` is not known to be false.
    fn entries(
        &mut self,
        indices: &'a [Index],
        when: Option<&'a Expr>,
        value: &'a Expr,
    ) -> Result<Entries, Stop> {
        let Some((index, inner)) = indices.split_first() else {
            if let Some(when) = when
                && self.evaluate(when)?.truth() == Some(false)
            {
                return Ok(Some(Vec::new()));
            }
            self.retain(CELL)?;
            let value = self.evaluate(value)?.into_value();
            return Ok(Some(vec![Entry { indices: Vec::new(), value }]));
        };
        let sort = self.program.variable(index.variable).sort.leaf();
        let limits = self.number(&index.from)?.zip(self.number(&index.to)?);
        let Some(positions) = limits.and_then(|(from, to)| range(sort, from, &to)) else {
            return Ok(None);
        };
        let mut all = Vec::new();
        for position in positions {
            let bound = Datum::Known(position.clone());
            let found =
                self.binding(index.variable, bound, |run| run.entries(inner, when, value))?;
            let Some(found) = found else { return Ok(None) };
            all.extend(found.into_iter().map(|mut entry| {
                entry.indices.insert(0, position.clone());
                entry
            }));
        }
        Ok(Some(all))
    }
}
